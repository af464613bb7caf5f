## Starts the checks once the editor has opened the project. Until then it may reload a script, which ends its awaits.
@tool
extends EditorPlugin


func _process(_delta: float) -> void:
	if "check-editor" not in OS.get_cmdline_user_args():
		set_process(false)
	elif EditorInterface.get_edited_scene_root() != null:
		set_process(false)
		add_child(load("res://addons/editor_checks/checks.gd").new())
