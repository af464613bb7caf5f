extends "suite.gd"

var steps = []


func test_reported_root_motion_moves_a_body_as_the_animator_would():
	var pair = []
	for mode in [SaunterAnimator.RootMotion.MOVE_BODY, SaunterAnimator.RootMotion.REPORT]:
		var figure = Figure.new()
		figure.rotation.y = PI
		pair.append(add_character({"root_motion": mode, "turn_rate_degrees": 30}, figure))
		pair.back().get_parent().transform = Transform(Basis(Vector3.UP, 1).scaled(Vector3.ONE * 1.2), Vector3(4, 1, -2))
	advance(pair[0], 4)
	for _frame in 240:
		pair[1].advance(TICK)
		pair[1].get_parent().global_transform *= pair[1].get_root_motion_transform()
	checks.at_most(worst_gap(bone_positions(pair[0]), bone_positions(pair[1])), 0.002, "reported root motion")
	var body = pair[0].get_parent()
	var goes_forwards = pair[0].get_state().velocity.normalized().dot(-body.transform.basis.z.normalized()) > 0.9
	checks.that(goes_forwards and body.scale.is_equal_approx(Vector3.ONE * 1.2), "a body keeps its facing and scale")


func test_following_a_body():
	var animator = add_character({"root_motion": SaunterAnimator.RootMotion.FOLLOW_BODY})
	var body = animator.get_parent()
	var slides = []
	for frame in 360:
		var before = bone_position(animator, "LeftToes")
		body.translation = Vector3(0, 0, 0.7 * TICK * frame)
		animator.advance(TICK)
		if frame > 120 and animator.get_state().foot_contact[0] > 0.95:
			slides.append(before.distance_to(bone_position(animator, "LeftToes")))
	slides.sort()
	checks.that(body.translation.is_equal_approx(Vector3(0, 0, 0.7 * TICK * 359)), "a followed body is left alone")
	checks.at_most(slides[slides.size() / 2], 0.001, "a planted toe's median slide in a frame, while following")


func test_steering():
	var animator = add_character({"steering": SaunterAnimator.Steering.VELOCITY, "velocity": Vector3(-0.7, 0, 0)})
	advance(animator, 4)
	var before = animator.get_parent().translation
	advance(animator, 5)
	checks.at_most((animator.get_parent().translation - before).distance_to(Vector3(-3.5, 0, 0)), 0.2, "velocity for 5 s")
	animator.steering = SaunterAnimator.Steering.DESTINATION
	animator.destination = Vector3(-3, 0, 3)
	advance(animator, 14)
	checks.at_most(animator.get_parent().translation.distance_to(animator.destination), 0.25, "destination")
	checks.that(animator.get_state().standing, "it stands at its destination")


func test_it_looks_at_a_point_and_lets_go():
	var animator = add_character({"model": load(DEFAULT_MODEL), "speed": 0.0})
	animator.look_at(Vector3(20, 1.6, 20))
	advance(animator, 2)
	checks.that(gaze(animator).x > 0.5, "a look that is asked for before the first advance turns the head", gaze(animator))
	animator.look_at(Vector3(-20, 1.6, 20))
	advance(animator, 2)
	checks.that(gaze(animator).x < -0.5, "the head turns to another point", gaze(animator))
	animator.look_at(Vector3(-20, 1.6, 20), 0.0)
	advance(animator, 2)
	checks.that(abs(gaze(animator).x) < 0.3, "a weight of 0 lets go", gaze(animator))


func gaze(animator):
	var skeleton = animator.get_node(animator.skeleton_path)
	return skeleton.global_transform.basis * skeleton.get_bone_global_pose(skeleton.find_bone("Head")).basis.z


func test_each_setting_reaches_the_runtime():
	var plain = add_character()
	advance(plain, 2)
	for change in [{"variation": 0.0}, {"foot_lock": false}, {"step_interval": 3}, {"random_seed": 2}]:
		var changed = add_character(change)
		advance(changed, 2)
		var gap = worst_gap(bone_positions(plain), bone_positions(changed))
		checks.that(gap > 0.0001 and gap < 1, "%s changes the walk" % change, gap)


func test_footsteps():
	var animator = add_character()
	animator.connect("footstep", self, "on_footstep", [animator])
	advance(animator, 6)
	var alternate = steps.size() >= 6
	var worst = 0.0
	for index in steps.size():
		alternate = alternate and (index == 0 or steps[index][0] != steps[index - 1][0])
		worst = max(worst, steps[index][1])
	checks.that(alternate, "%d footsteps alternate" % steps.size(), steps)
	checks.at_most(worst, 0.12, "a footstep is under its toe bone")


func on_footstep(foot, position, animator):
	var toe = bone_position(animator, "LeftToes" if foot == SaunterAnimator.Foot.LEFT else "RightToes")
	steps.append([foot, Vector3(toe.x, 0, toe.z).distance_to(position)])


func test_styles_are_saved_and_can_be_keyed():
	var animator = add_character({"styles/drunk": 0.5})
	var body = animator.get_parent()
	for child in body.get_children():
		child.owner = body
	var scene = PackedScene.new()
	scene.pack(body)
	ResourceSaver.save("user://saved.tscn", scene)
	var loaded = load("user://saved.tscn").instance()
	add_child(loaded)
	var weights = loaded.get_child(1).get_style_weights()
	checks.that(is_equal_approx(weights.normal, 2 * weights.drunk), "a saved scene keeps its weights", weights)

	var animation = Animation.new()
	animation.track_set_path(animation.add_track(Animation.TYPE_VALUE), animator.name + ":styles/cat")
	animation.track_insert_key(0, 0, 0.0)
	animation.track_insert_key(0, 1, 1.0)
	var player = AnimationPlayer.new()
	player.add_animation("prowl", animation)
	body.add_child(player)
	player.play("prowl")
	player.seek(0.5, true)
	advance(animator, 0.5)
	weights = animator.get_style_weights()
	checks.that(abs(weights.cat - 0.25) < 0.01, "an AnimationPlayer keys a weight", weights)


func test_bad_input_is_reported_and_survived():
	var animator = add_character()
	var file = File.new()
	file.open("user://damaged.saunter", File.WRITE)
	file.store_string("not a model")
	file.close()
	print("errors are expected")
	animator.fade_to("no such style")
	var kept = animator.get_style_weights().normal == 1
	var damaged = load("user://damaged.saunter")
	animator.model = damaged
	advance(animator, 0.1)
	var stayed = animator.get_parent().translation == Vector3()
	animator.model = load(MODEL)
	advance(animator, 0.5)
	animator.get_node(animator.skeleton_path).free()
	advance(animator, 0.1)
	print("no errors are expected")
	checks.that(kept, "an unknown style changes nothing")
	checks.that(stayed and damaged.get_error() != "", "a damaged model says why: " + damaged.get_error())
	checks.that(animator.get_parent().translation.z > 0.1, "it walks once mended, and outlives its skeleton")


func test_the_loader_takes_the_arguments_of_godot_3_6():
	var model = SaunterModelLoader.new().callv("load", [MODEL, MODEL, true])
	checks.that(model is SaunterModel and not model.get_error(), "the loader takes three arguments")
