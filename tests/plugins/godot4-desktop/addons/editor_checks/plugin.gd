## Runs the script that is named after `--`, once the editor has opened a scene. Until then it may reload a script, which
## ends its awaits.
@tool
extends EditorPlugin


func _process(_delta: float) -> void:
	var names: PackedStringArray = OS.get_cmdline_user_args()
	if names.is_empty():
		set_process(false)
	elif EditorInterface.get_edited_scene_root() != null:
		set_process(false)
		add_child(load("res://addons/editor_checks".path_join(names[0])).new())
