# Plays the sample with input events.
extends SceneTree

var checks = preload("checks.gd").new()


func _initialize():
	var sample = load("res://sample/sample.tscn").instance()
	root.add_child(sample)
	var player = sample.get_node("Player")
	yield(wait(10), "completed")
	checks.that(player.translation.y > 0.25, "left alone, the sample climbs the steps", player.translation)
	checks.that(sample.get_node("Footprints").get("_count") > 8, "it leaves footprints")

	Input.action_press("ui_down")
	var key = InputEventKey.new()
	key.scancode = KEY_0
	key.pressed = true
	input_event(key)
	yield(wait(4), "completed")
	var to_camera = root.get_camera().global_transform.basis.z
	var velocity = player.animator.get_state().velocity
	checks.that(velocity.normalized().dot(to_camera) > 0.7, "the down key steers towards the camera", velocity)
	checks.that(player.animator.get_style_weights().strong > 0.99, "a digit fades to its style")
	quit(checks.finish())


func wait(seconds):
	for _frame in seconds * 60:
		yield(self, "physics_frame")
