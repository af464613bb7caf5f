# Compiles each script of the add-on and the sample with all of GDScript's warnings as errors, unsafe access included.
extends SceneTree

var checks = preload("checks.gd").new()


func _initialize():
	var scripts = scripts_under("res://addons/saunter") + scripts_under("res://sample")
	for setting in ProjectSettings.get_property_list():
		if setting.name.begins_with("debug/gdscript/warnings/"):
			# A cast is how a Variant gets a type, and other scripts use a class's variables.
			var is_off = setting.name.get_file() in ["exclude_addons", "unsafe_cast", "unused_class_variable"]
			ProjectSettings.set(setting.name, not is_off)
	var failed = []
	for path in scripts:
		if load(path).reload(true) != OK:
			failed.append(path)
	checks.that(scripts.size() > 0 and failed.empty(), "%d scripts have no warning" % scripts.size(), failed)
	quit(checks.finish())


func scripts_under(path):
	var found = []
	var folder = Directory.new()
	folder.open(path)
	folder.list_dir_begin(true, true)
	var entry = folder.get_next()
	while entry:
		if folder.current_is_dir():
			found += scripts_under(path.plus_file(entry))
		elif entry.get_extension() == "gd":
			found.append(path.plus_file(entry))
		entry = folder.get_next()
	return found
