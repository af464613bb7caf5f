## Asks engine.test.js for what the engine cannot do in a browser.
extends RefCounted

signal _answered(answer: Variant)

var _page: JavaScriptObject = JavaScriptBridge.get_interface("testHost")

var _callback: JavaScriptObject = JavaScriptBridge.create_callback(_on_answer)


func ask(name: String, question: Dictionary = {}) -> Variant:
	_page.ask(name, JSON.stringify(question), _callback)
	return await _answered


func _on_answer(arguments: Array) -> void:
	_answered.emit.call_deferred(arguments[0])
