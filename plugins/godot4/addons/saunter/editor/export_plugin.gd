## Leaves the extension out of a web export, which has its own back end, and that back end out of any other.
@tool
extends EditorExportPlugin

const EXTENSION: String = "res://addons/saunter/saunter.gdextension"
const WEB_BACKEND: String = "res://addons/saunter/backends/web.json"

## The project's list of extensions, while a web export has it changed.
var _whole_list: String


## Plugins run in the order of their names, and this must come before Godot's "GDExtension".
func _get_name() -> String:
	return "Add-on Saunter"


func _export_file(path: String, _type: String, features: PackedStringArray) -> void:
	if path == (EXTENSION if "web" in features else WEB_BACKEND):
		skip()


## Godot exports the list as it is, even with an extension that was skipped, which the game would then fail to load.
func _export_begin(features: PackedStringArray, _is_debug: bool, _path: String, _flags: int) -> void:
	if "web" in features:
		_whole_list = FileAccess.get_file_as_string(_list_path())
		_write_list(_whole_list.replace(EXTENSION + "\n", ""))


func _export_end() -> void:
	if _whole_list:
		_write_list(_whole_list)
		_whole_list = ""


func _list_path() -> String:
	return EditorInterface.get_editor_paths().get_project_settings_dir().get_base_dir().path_join("extension_list.cfg")


func _write_list(text: String) -> void:
	FileAccess.open(_list_path(), FileAccess.WRITE).store_string(text)
