## Makes .saunter files resources. Godot finds a loader by its class name.
@tool
class_name SaunterModelLoader
extends ResourceFormatLoader


func _get_recognized_extensions() -> PackedStringArray:
	return PackedStringArray(["saunter"])


func _handles_type(type: StringName) -> bool:
	return type == &"Resource" or type == &"SaunterModel"


func _get_resource_type(path: String) -> String:
	return "Resource" if path.get_extension().to_lower() == "saunter" else ""


func _get_resource_script_class(path: String) -> String:
	return "SaunterModel" if _get_resource_type(path) else ""


## A damaged file still gives a model, which carries the error: its scene then opens, and the node says what is wrong.
func _load(path: String, _original_path: String, _use_sub_threads: bool, _cache_mode: int) -> Variant:
	if not FileAccess.file_exists(path):
		return ERR_FILE_NOT_FOUND
	var model: SaunterModel = SaunterModel.new()
	model.data = FileAccess.get_file_as_bytes(path)
	return model
