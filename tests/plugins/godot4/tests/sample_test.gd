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


## Draws one frame, and checks that the orange mannequin is in it. A headless engine draws none.
func photograph(title: String) -> void:
	if DisplayServer.get_name() == "headless":
		return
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


func test_it_runs_up_the_stairs_jumps_aims_and_waves() -> void:
	add_child(sample)
	await hold([], 1.5)
	await hold([KEY_W], 1.05)
	check(player.position.y > 0.3 and not animator.get_state().airborne, "W climbs the stairs", player.position)
	await photograph("climbing")
	await hold([KEY_S], 1.3)

	await hold([KEY_A], 1.0)
	check(animator.get_state().velocity.x < -4.5, "it runs at the template's speed", animator.get_state().velocity)
	await hold([KEY_A, KEY_SPACE], 0.3)
	check(animator.get_state().airborne, "Space jumps")
	await photograph("jumping")

	await hold([KEY_D, KEY_Q], 1.5)
	var reach: Vector3 = bone_of(animator, "RightHand").origin - bone_of(animator, "RightUpperArm").origin
	check(reach.normalized().z < -0.8, "Q aims along the view", reach)
	check(animator.get_state().velocity.x > 4.5, "it strafes meanwhile", animator.get_state().velocity)
	await photograph("aiming")

	var button: Button = sample.get_node("Styles").get_child(-1)
	button.button_pressed = true
	button.pressed.emit()
	await hold([KEY_E], 1.5)
	check(bone_of(animator, "RightHand").origin.y > bone_of(animator, "RightLowerArm").origin.y + 0.05, "E waves")
	check(animator.get_style_weights()[button.text] == 1.0, "a button fades to its style")
	await photograph("waving")
	await hold([], 0.0)


func test_the_lift_takes_it_to_the_ledge_and_it_drops_off() -> void:
	var lift: Node3D = sample.get_node("Level/Lift")
	player.position = Vector3(lift.position.x, 0.05, lift.position.z)
	add_child(sample)
	var landings: Array[Vector3] = []
	animator.landed.connect(func(point: Vector3, _speed: float) -> void: landings.append(point))
	await hold([], 2.3)
	var over_deck: float = bone_of(animator, "LeftToes").origin.y - player.position.y
	check(player.position.y > 0.5 and absf(over_deck) < 0.08, "its feet stay on the rising deck", over_deck)
	await hold([], 1.5)
	await hold([KEY_W], 0.55)
	check(player.position.y > 1.4 and landings.is_empty(), "it runs on to the ledge", [player.position, landings])
	await hold([KEY_D], 0.75)
	check(animator.get_state().airborne, "it falls", [player.position, player.velocity])
	await photograph("falling")
	await hold([], 1.0)
	check(landings.size() == 1 and landings[0].y < 0.1, "it lands on the floor", landings)


func test_the_walkers_go_round_their_stops() -> void:
	add_child(sample)
	var steps: Dictionary[Node, Array] = {}
	for walker: Node in sample.get_node("Walkers").get_children():
		var heights: Array[float] = []
		steps[walker] = heights
		var own: SaunterAnimator = walker.get_node("Mannequin/Skeleton3D/SaunterAnimator")
		own.footstep.connect(func(_foot: int, point: Vector3) -> void: heights.append(point.y))
	await hold([], 11.0)
	for walker: Node in steps:
		check(walker.stops_reached > 0 and steps[walker].size() > 8, "a walker has reached a stop", walker.name)
	check(steps.values()[0].max() > 0.7, "the first has stepped on the landing", steps.values()[0])
