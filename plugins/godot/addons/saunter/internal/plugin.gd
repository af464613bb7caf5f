tool
extends EditorPlugin


# The scan that found the add-on's loader had already passed over the .saunter files.
func enable_plugin() -> void:
	get_editor_interface().get_resource_filesystem().scan()
