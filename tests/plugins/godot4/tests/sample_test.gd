## Plays the sample by its keys, and takes pictures of it.
extends "suite.gd"

var sample: Node3D = load("res://sample/sample.tscn").instantiate()
var player: CharacterBody3D = sample.get_node("Player")
var animator: SaunterAnimator = player.get_node("Mannequin/Skeleton3D/SaunterAnimator")
var held: Array[Key] = []


func hold(keys: Array[Key], seconds: float) -> void:
	for key: Key in held + keys:
		var event: InputEventKey = InputEventKey.new()
		event.physical_keycode = key
		event.pressed = key in keys
		Input.parse_input_event(event)
	Input.flush_buffered_events()
	held = keys
	await ticks(roundi(seconds / TICK))


## Draws one frame, and checks that the orange mannequin is in it.
func photograph(title: String) -> void:
	get_tree().paused = true
	RenderingServer.render_loop_enabled = true
	await RenderingServer.frame_post_draw
	RenderingServer.render_loop_enabled = false
	var image: Image = get_viewport().get_texture().get_image()
	await host.ask("picture", {"name": title, "png": Marshalls.raw_to_base64(image.save_png_to_buffer())})
	get_tree().paused = false
	image.resize(160, 90, Image.INTERPOLATE_NEAREST)
	var orange: int = 0
	for at: int in 160 * 90:
		var color: Color = image.get_pixel(at % 160, at / 160)
		orange += int(color.r > 2 * color.b and color.r > 0.4)
	check(orange > 80, "the mannequin is drawn " + title, orange)


func test_it_walks_climbs_sprints_jumps_aims_and_waves() -> void:
	add_child(sample)
	await hold([], 1.5)
	await hold([KEY_W], 4.2)
	check(player.position.y > 0.3, "W climbs the stairs", player.position)
	await photograph("climbing")
	await hold([KEY_S], 5.0)

	await hold([KEY_A, KEY_SHIFT], 1.5)
	check(animator.get_state().velocity.x < -3.0, "Shift sprints", animator.get_state().velocity)
	await photograph("sprinting")
	await hold([KEY_A, KEY_SHIFT, KEY_SPACE], 0.3)
	check(animator.get_state().airborne, "Space jumps")
	await photograph("jumping")

	await hold([KEY_D, KEY_Q], 2.5)
	var reach: Vector3 = bone_of(animator, "RightHand").origin - bone_of(animator, "RightUpperArm").origin
	check(reach.normalized().z < -0.8, "Q aims along the view", reach)
	check(animator.get_state().velocity.x > 1.0, "it strafes meanwhile", animator.get_state().velocity)
	await photograph("aiming")

	var button: Button = sample.get_node("Styles").get_child(-1)
	button.button_pressed = true
	button.pressed.emit()
	await hold([KEY_S, KEY_E], 1.5)
	check(bone_of(animator, "RightHand").origin.y > bone_of(animator, "RightLowerArm").origin.y + 0.05, "E waves")
	check(animator.get_style_weights()[button.text] == 1.0, "a button fades to its style")
	await photograph("waving")
	await hold([], 0.0)
