## The add-on's part in the editor. The extension starts it, so there is no plugin to enable. It names none of the
## add-on's classes, which the editor may not know yet.
@tool
extends EditorPlugin

const ExportPlugin: GDScript = preload("export_plugin.gd")
const ADD_ON: String = "res://addons/saunter"

var _export_plugin: ExportPlugin = ExportPlugin.new()


## The extension calls this when a running editor first finds it. Godot adds a script's loader only after a scan has
## found the script, and by then it has passed over the models.
static func on_arrival() -> void:
	var files: EditorFileSystem = EditorInterface.get_resource_filesystem()
	var is_first_scan: bool = files.get_filesystem().get_subdir_count() == 0
	if is_first_scan:
		ResourceLoader.add_resource_format_loader(load(ADD_ON + "/internal/model_loader.gd").new())
	else:
		files.sources_changed.connect(files.scan.unbind(1), CONNECT_ONE_SHOT | CONNECT_DEFERRED)


func _enter_tree() -> void:
	add_export_plugin(_export_plugin)
	# A new extension has the help rebuilt on a thread, and Godot crashes if it quits before that ends, as an import or
	# an export from the command line does (godotengine/godot#111048). Opening a page waits for the thread.
	if DisplayServer.get_name() == "headless":
		EditorInterface.get_script_editor().goto_help("class_name:Object")


func _exit_tree() -> void:
	remove_export_plugin(_export_plugin)
