## Makes .saunter files resources. Godot finds a loader by its class name.
@tool
class_name SaunterModelLoader
extends ResourceFormatLoader

const ADD_ON: String = "res://addons/saunter"
## What a game needs of the add-on, by folder and by extension.
const GAME_FOLDERS: PackedStringArray = ["", "backends", "internal"]
const GAME_EXTENSIONS: PackedStringArray = ["gd", "gdextension", "json"]


func _get_recognized_extensions() -> PackedStringArray:
	return PackedStringArray(["saunter"])


func _handles_type(type: StringName) -> bool:
	return type == &"Resource" or type == &"SaunterModel"


func _get_resource_type(path: String) -> String:
	return "Resource" if path.get_extension().to_lower() == "saunter" else ""


func _get_resource_script_class(path: String) -> String:
	return "SaunterModel" if _get_resource_type(path) else ""


## An export of selected scenes or resources follows no script's needs, so each model asks for the add-on's files.
func _get_dependencies(_path: String, _add_types: bool) -> PackedStringArray:
	var paths: PackedStringArray = []
	for folder: String in GAME_FOLDERS:
		for file: String in DirAccess.get_files_at(ADD_ON.path_join(folder)):
			if file.get_extension() in GAME_EXTENSIONS:
				paths.append(ADD_ON.path_join(folder).path_join(file))
	return paths


## A damaged file still gives a model, which carries the error: its scene then opens, and the node says what is wrong.
func _load(path: String, _original_path: String, _use_sub_threads: bool, _cache_mode: int) -> Variant:
	if not FileAccess.file_exists(path):
		return ERR_FILE_NOT_FOUND
	var model: SaunterModel = SaunterModel.new()
	model.data = FileAccess.get_file_as_bytes(path)
	return model
