## Does on the desktop what ../godot4/engine.test.js does for the web. SAUNTER names the command line, OUT the folder
## for pictures, and ONLY picks cases by a part of their names.
extends RefCounted

var _log: ErrorLog = ErrorLog.new()
var _passed: int = 0
var _failed: int = 0


class ErrorLog extends Logger:
	var messages: Array[String] = []

	func _log_error(
		_function: String, _file: String, _line: int, code: String, rationale: String, _notifies: bool, _type: int,
		_backtraces: Array[ScriptBacktrace]
	) -> void:
		messages.append(rationale if rationale else code)


func _init() -> void:
	OS.add_logger(_log)


func ask(name: String, question: Dictionary = {}) -> Variant:
	match name:
		"only":
			return OS.get_environment("ONLY")
		"generate":
			return _generate(question.model, question.rig, question.options)
		"picture":
			var file: FileAccess = FileAccess.open(_out(question.name + ".png"), FileAccess.WRITE)
			file.store_buffer(Marshalls.base64_to_raw(question.png))
		"report":
			_report(question)
		"finish":
			OS.remove_logger(_log)
			print("%d cases passed, and %d failed" % [_passed, _failed])
			Engine.get_main_loop().quit(0 if _passed > 0 and _failed == 0 else 1)
	return null


func _out(file: String) -> String:
	return OS.get_environment("OUT").path_join(file)


func _generate(model: String, rig: Dictionary, options: Array) -> String:
	var rig_path: String = _out(rig.path) if rig.has("text") else ProjectSettings.globalize_path("res://" + rig.path)
	if rig.has("text"):
		FileAccess.open(rig_path, FileAccess.WRITE).store_string(rig.text)
	var model_path: String = ProjectSettings.globalize_path("res://" + model)
	var files: Array = [model_path, "-o", _out("expected.glb"), "--character", rig_path]
	var output: Array = []
	if OS.execute(OS.get_environment("SAUNTER"), ["generate"] + files + options, output, true) != 0:
		push_error(output[0])
	return Marshalls.raw_to_base64(FileAccess.get_file_as_bytes(_out("expected.glb")))


## The engine carries on after an error, so a case passes only if it logged those that it expected.
func _report(report: Dictionary) -> void:
	var failures: Array = report.failures
	if report.checks == 0:
		failures.append("it checked nothing")
	if not _has_logged(report.errors):
		failures.append("it logged %s, and not %s" % [_log.messages, report.errors])
	_log.messages.clear()
	var notes: Array = report.notes + ([report.skip] if report.skip else [])
	print("FAIL " if failures else "ok   ", "; ".join([report.name] + notes + failures))
	_failed += 1 if failures else 0
	_passed += 0 if failures or report.skip else 1


func _has_logged(patterns: Array) -> bool:
	if patterns.size() != _log.messages.size():
		return false
	for index: int in patterns.size():
		if RegEx.create_from_string(patterns[index]).search(_log.messages[index]) == null:
			return false
	return true
