## Compiles the add-on and the sample with GDScript's usual warnings, and the one for a missing type, as errors.
extends SceneTree

const WARNINGS: String = "debug/gdscript/warnings/"
const WARN: int = 1
const ERROR: int = 2


func _initialize() -> void:
	for setting: Dictionary in ProjectSettings.get_property_list():
		if setting.name.begins_with(WARNINGS) and is_same(ProjectSettings.get_setting(setting.name), WARN):
			ProjectSettings.set_setting(setting.name, ERROR)
	ProjectSettings.set_setting(WARNINGS + "untyped_declaration", ERROR)
	ProjectSettings.set_setting(WARNINGS + "directory_rules", {})
	await ProjectSettings.settings_changed
	print("ok   %d scripts compiled" % (_compile("res://addons/saunter") + _compile("res://sample")))
	quit()


func _compile(folder: String) -> int:
	var count: int = 0
	for file: String in DirAccess.get_files_at(folder):
		if file.get_extension() == "gd":
			ResourceLoader.load(folder.path_join(file), "", ResourceLoader.CACHE_MODE_IGNORE)
			count += 1
	for inner: String in DirAccess.get_directories_at(folder):
		count += _compile(folder.path_join(inner))
	return count
