# Runs in the editor, the first time that it opens a project with the add-on in it.
tool
extends EditorPlugin

var checks = preload("res://tests/checks.gd").new()


func _ready():
	if "--export" in OS.get_cmdline_args():
		return
	# Without a display, the dock's tree of files would wait for ever for its thumbnails.
	get_editor_interface().get_file_system_dock().call("_toggle_split_mode", true)
	var files = get_editor_interface().get_resource_filesystem()
	yield(wait_for_scan(files), "completed")
	get_editor_interface().set_plugin_enabled("saunter", true)
	yield(wait_for_scan(files), "completed")
	var type = files.get_file_type("res://addons/saunter/models/ten-walks.saunter")
	checks.that(type == "Resource", "the editor lists a .saunter file as a resource")

	get_editor_interface().open_scene_from_path("res://sample/sample.tscn")
	yield(get_tree(), "idle_frame")
	var animator = get_editor_interface().get_edited_scene_root().get_node("Player/SaunterAnimator")
	yield(check_preview(animator), "completed")
	check_inspector(animator)
	check_warnings(animator)
	get_tree().quit(checks.finish())


func wait_for_scan(files):
	for _frame in 30:
		yield(get_tree(), "idle_frame")
		while files.is_scanning():
			yield(get_tree(), "idle_frame")


func check_preview(animator):
	var figure = animator.get_node("../Figure")
	var knee = figure.find_bone("LeftLowerLeg")
	for _frame in 5:
		yield(get_tree(), "physics_frame")
	var walks = figure.get_bone_pose(knee) != Transform()
	checks.that(walks and animator.get_parent().transform == Transform(), "the editor previews the walk in place")
	animator.active = false
	checks.that(figure.get_bone_pose(knee) == Transform(), "turning Active off shows the rest pose")


func check_inspector(animator):
	var shown = []
	for property in animator.get_property_list():
		if property.usage & PROPERTY_USAGE_EDITOR:
			shown.append(property.name)
	var missing = []
	for wanted in ["styles/drunk", "styles/old-man", "steering", "speed", "turn_rate_degrees", "velocity"]:
		if not wanted in shown:
			missing.append(wanted)
	checks.that(missing.empty(), "the inspector has the model's styles, and steering", missing)


func check_warnings(animator):
	checks.that(animator._get_configuration_warning() == "", "the sample has no warning")
	var damaged = animator.model.duplicate()
	damaged.data = damaged.data.subarray(0, 999)
	var figure = animator.get_node("../Figure")
	for case in [
		[animator, "model", null, "Set Model"],
		[animator, "model", Curve.new(), "Set Model"],
		[animator, "model", damaged, "cannot be used"],
		[animator, "model", load("res://addons/saunter/models/crbm-walk-run.saunter"), "no gait"],
		[animator, "model", load("res://addons/saunter/models/crbm-walk-run.saunter"), "cannot blend"],
		[animator, "skeleton_path", @"", "Set Skeleton Path"],
		[animator, "skeleton_path", @"../CollisionShape", "Set Skeleton Path"],
		[animator, "body_path", @"../../Level", "Set Body Path"],
		[animator, "mapping", "left_knee = Nowhere", "Mapping, line 1"],
		[animator, "mapping", "left_leg = none\nright_leg = none", "leg"],
		[animator, "styles/normal", 0.0, "weight is 0"],
		[animator, "process_mode", 1, "Ray casts"],
		[figure, "scale", Vector3.ONE * 100, "m tall"],
	]:
		var before = case[0].get(case[1])
		case[0].set(case[1], case[2])
		var warning = animator._get_configuration_warning()
		case[0].set(case[1], before)
		var is_mended = animator._get_configuration_warning() == ""
		checks.that(case[3] in warning and is_mended, "warning for a bad %s: %s" % [case[1], warning])

	var player = AnimationPlayer.new()
	var animation = Animation.new()
	animation.track_set_path(animation.add_track(Animation.TYPE_TRANSFORM), "Figure:Hips")
	player.add_animation("idle", animation)
	player.autoplay = "idle"
	animator.get_parent().add_child(player)
	checks.that("Autoplay" in animator._get_configuration_warning(), "warning for a rival AnimationPlayer")
	player.free()
