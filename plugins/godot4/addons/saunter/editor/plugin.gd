## The add-on's part in the editor. The extension starts it, so there is no plugin to enable.
@tool
extends EditorPlugin

const ExportPlugin: GDScript = preload("export_plugin.gd")

var _export_plugin: ExportPlugin = ExportPlugin.new()


## The extension calls this when a running editor first finds it, as on a project's first opening. Godot itself adds a
## script's loader only after a scan has found the script, and by then it has passed over the models.
static func on_arrival() -> void:
	ResourceLoader.add_resource_format_loader(SaunterModelLoader.new())


func _enter_tree() -> void:
	add_export_plugin(_export_plugin)


func _exit_tree() -> void:
	remove_export_plugin(_export_plugin)
