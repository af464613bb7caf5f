# Makes .saunter files resources. Godot finds a loader by its class name.
tool
class_name SaunterModelLoader
extends ResourceFormatLoader


func get_recognized_extensions() -> PoolStringArray:
	return PoolStringArray(["saunter"])


func get_resource_type(path: String) -> String:
	return "Resource" if path.get_extension().to_lower() == "saunter" else ""


func handles_type(type: String) -> bool:
	return type == "Resource"


# A damaged file still gives a model, which carries the error: its scene then opens, and the node says what is wrong.
# Godot 3.6 passes the third argument, and earlier versions do not.
func load(path: String, _original_path: String, _no_subresource_cache: bool = false) -> Resource:
	var model: SaunterModel = SaunterModel.new()
	var file: File = File.new()
	var is_readable: bool = file.open(path, File.READ) == OK and file.get_len() > 0
	model.data = file.get_buffer(file.get_len()) if is_readable else PoolByteArray()
	if model.get_error():
		push_error("%s: %s" % [path, model.get_error()])
	return model
