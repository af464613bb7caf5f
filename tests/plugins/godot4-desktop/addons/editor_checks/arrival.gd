## Unzips the add-on into an open project, as the Asset Library does, and waits for the editor to find its models.
@tool
extends Node

const MODEL: String = "res://addons/saunter/models/ten-walks.saunter"
## Godot tells a changed folder by its time, which is in whole seconds.
const PAUSE_MSEC: int = 1100

var _files: EditorFileSystem = EditorInterface.get_resource_filesystem()


func _ready() -> void:
	OS.delay_msec(PAUSE_MSEC)
	OS.execute("unzip", ["-q", OS.get_cmdline_user_args()[1], "-d", ProjectSettings.globalize_path("res://")])
	_files.scan_sources()


func _process(_delta: float) -> void:
	if not _files.is_scanning() and _files.get_file_type(MODEL):
		set_process(false)
		var has_styles: bool = "drunk" in load(MODEL).get_style_names()
		print("ok   " if has_styles else "FAIL ", "a model shows and opens with no restart")
		get_tree().quit(0 if has_styles else 1)
