## An object of the runtime, which lasts as long as this does.
@tool
extends RefCounted

const Backend: GDScript = preload("backend.gd")
const Wire: GDScript = preload("wire.gd")

var id: int
## Why the last call failed, or "".
var error: String

var _backend: Backend = Backend.shared()
var _destroy: String


## If `create` fails, `error` says why and is_valid() is false.
func _init(create: String, arguments: Array, destroy: String) -> void:
	id = _backend.new_id()
	invoke(create, arguments)
	if not error:
		_destroy = destroy


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE and _destroy and _backend != null:
		_backend.destroy(_destroy, id)


func is_valid() -> bool:
	return not _destroy.is_empty()


func invoke(name: String, arguments: Array = []) -> PackedByteArray:
	return send(name, Wire.pack(arguments) if arguments else PackedByteArray())


func send(name: String, input: PackedByteArray) -> PackedByteArray:
	var reply: PackedByteArray = _backend.invoke(name, id, input)
	error = _backend.error
	return reply


func text(name: String, arguments: Array = []) -> String:
	return invoke(name, arguments).get_string_from_utf8()
