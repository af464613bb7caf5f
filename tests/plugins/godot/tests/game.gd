extends SceneTree

var checks = preload("checks.gd").new()


func _initialize():
	for path in ["command_line_test.gd", "animator_test.gd", "physics_test.gd"]:
		var suite = load("res://tests/" + path).new()
		suite.checks = checks
		root.add_child(suite)
		for method in suite.get_script().get_script_method_list():
			if method.name.begins_with("test_"):
				yield(self, "physics_frame")
				var waiting = suite.call(method.name)
				if waiting is GDScriptFunctionState:
					yield(waiting, "completed")
				for child in suite.get_children():
					child.queue_free()
	yield(self, "idle_frame")
	quit(checks.finish())
