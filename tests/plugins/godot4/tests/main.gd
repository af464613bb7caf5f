## Runs each test_ method of each *_test.gd, on a node of its own.
extends Node

const Host: GDScript = preload("host.gd")


func _ready() -> void:
	RenderingServer.render_loop_enabled = false
	var host: Host = Host.new()
	var only: String = await host.ask("only")
	for file: String in DirAccess.get_files_at("res://tests"):
		var suite: GDScript = load("res://tests/" + file) if file.ends_with("_test.gd") else null
		for method: Dictionary in suite.get_script_method_list() if suite != null else []:
			var title: String = "%s: %s" % [file.trim_suffix("_test.gd"), method.name.trim_prefix("test_").replace("_", " ")]
			if not method.name.begins_with("test_") or (only and only not in title):
				continue
			var case: Node = suite.new()
			case.host = host
			add_child(case)
			await get_tree().physics_frame
			await case.call(method.name)
			var report: Dictionary = case.report.merged({"name": title})
			case.free()
			await host.ask("report", report)
	host.ask("finish")
