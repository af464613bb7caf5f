## The node's properties, and how it mixes with an AnimationTree.
extends "suite.gd"

const ARM: Array[String] = ["RightUpperArm", "RightLowerArm", "RightHand"]


func local_rotation(animator: SaunterAnimator, bone: String) -> Quaternion:
	var skeleton: Skeleton3D = animator.get_skeleton()
	var parent: String = skeleton.get_bone_name(skeleton.get_bone_parent(skeleton.find_bone(bone)))
	return (bone_of(animator, parent).basis.inverse() * bone_of(animator, bone).basis).get_rotation_quaternion()


## As the mannequin's AnimationTree plays it.
func aimed(animator: SaunterAnimator, bone: String) -> Quaternion:
	var aim: Animation = animator.get_node("../../AnimationTree").get_animation("aim")
	var track: int = aim.find_track("Skeleton3D:" + bone, Animation.TYPE_ROTATION_3D)
	return aim.rotation_track_interpolate(track, 0.0).normalized()


func test_a_mask_leaves_an_arm_to_the_animation_tree() -> void:
	var plain: SaunterAnimator = add_walker()
	var masked: SaunterAnimator = add_walker()
	masked.bone_mask = {"RightUpperArm": 0.0, "RightHand": 1.0}
	await ticks(12)
	run(plain, 1.0)
	run(masked, 1.0)
	for bone: String in ARM.slice(0, 2):
		check(local_rotation(masked, bone).angle_to(aimed(masked, bone)) < 0.002, bone + " is the tree's")
		check(local_rotation(plain, bone).angle_to(aimed(plain, bone)) > 0.1, bone + " is not, with no mask")
	check(local_rotation(masked, ARM[2]).angle_to(local_rotation(plain, ARM[2])) < 0.002, "the hand is generated")
	for bone: String in ["LeftHand", "RightToes", "Head"]:
		check(bone_of(masked, bone).is_equal_approx(bone_of(plain, bone)), bone + " is generated")


func test_influence_and_the_mask_multiply() -> void:
	var animator: SaunterAnimator = add_walker()
	await ticks(12)
	run(animator, 1.0)
	var generated: Quaternion = local_rotation(animator, ARM[0])
	animator.influence = 0.5
	animator.bone_mask[ARM[0]] = 0.5
	animator.advance(0.0)
	await ticks(12)
	var quarter: Quaternion = aimed(animator, ARM[0]).slerp(generated, 0.25)
	check(local_rotation(animator, ARM[0]).angle_to(quarter) < 0.002, "a quarter shows, frame after frame")
	animator.active = false
	check(local_rotation(animator, ARM[0]).angle_to(aimed(animator, ARM[0])) < 0.002, "none shows when it is not active")


func test_it_steers_and_stands_at_a_destination() -> void:
	var animator: SaunterAnimator = add_walker({"steering": SaunterAnimator.Steering.VELOCITY})
	animator.velocity = Vector3(-0.6, 0, 0)
	run(animator, 4.0)
	var before: Vector3 = animator.body.position
	run(animator, 5.0)
	at_most((before - animator.body.position).distance_to(Vector3(3, 0, 0)), 0.2, "the drift in 3 m")
	animator.steering = SaunterAnimator.Steering.DESTINATION
	animator.destination = Vector3(-3, 0, 3)
	for second: int in 14:
		animator.advance(1.0)
	at_most(animator.body.position.distance_to(animator.destination), 0.25, "the miss")
	check(animator.get_state().standing, "it stands")


func test_it_strafes_or_turns_if_the_model_cannot() -> void:
	for path: String in [MOVES, WALKS]:
		var animator: SaunterAnimator = add_walker({"model": load(path), "steering": SaunterAnimator.Steering.STRAFE})
		animator.velocity = Vector3(0, 0, -0.7)
		animator.facing = PI / 2
		run(animator, 5.0)
		var faces: Vector3 = Vector3.RIGHT if path == MOVES else Vector3.FORWARD
		check(animator.body.basis.z.dot(faces) > 0.9, "it faces %s" % faces, animator.body.basis.z)
		check(animator.body.position.z < -1.5, "it has gone along -Z", animator.body.position)


func test_reported_root_motion_adds_up_to_the_same_path() -> void:
	var moved: SaunterAnimator = add_walker({"turn_rate": 0.5})
	var told: SaunterAnimator = add_walker({"turn_rate": 0.5, "root_motion": SaunterAnimator.RootMotion.REPORT})
	for animator: SaunterAnimator in [moved, told]:
		animator.body.get_child(0).transform = Transform3D(Basis(Vector3.UP, PI), Vector3(0.2, -0.9, 0))
	for tick: int in 120:
		moved.advance(TICK)
		told.advance(TICK)
		told.body.transform *= told.get_root_motion_transform()
	check(moved.body.position.z < -1.0, "it walks the way that it looks", moved.body.position)
	at_most(worst_gap(shown(moved.get_skeleton()), shown(told.get_skeleton())), 0.001, "the gap")


func test_styles_and_settings_reach_the_runtime() -> void:
	var animator: SaunterAnimator = add_walker({"fade_seconds": 1.0, "agility": 0.5, "step_interval": 2})
	animator.foot_lock = false
	animator.advance(TICK)
	animator.styles["DRUNK"] = 3.0
	run(animator, 0.5)
	var drunk: float = animator.get_style_weights()["drunk"]
	check(drunk > 0.2 and drunk < 0.55, "a weight that is changed in place fades in", drunk)
	run(animator, 1.0)
	check(is_equal_approx(animator.get_style_weights()["drunk"], 0.75), "it arrives")
	var settings: Dictionary = animator.get_character().get_settings()
	check([settings.agility, settings.step_interval, settings.foot_lock] == [0.5, 2, false], "they are set", settings)


func test_a_restored_animator_goes_on_as_the_saved_one() -> void:
	var animator: SaunterAnimator = add_walker({"turn_rate": 0.4})
	run(animator, 1.0)
	var saved: PackedByteArray = animator.save()
	var then: Array[Transform3D] = shown(animator.get_skeleton())
	run(animator, 1.0)
	var later: Array[Transform3D] = shown(animator.get_skeleton())
	check(animator.restore(saved) == OK, "it is restored")
	at_most(worst_gap(shown(animator.get_skeleton()), then), 0.0001, "the gap at once")
	run(animator, 1.0)
	at_most(worst_gap(shown(animator.get_skeleton()), later), 0.0001, "the gap a second on")


func test_a_footstep_may_restart_it() -> void:
	var animator: SaunterAnimator = add_walker()
	animator.footstep.connect(func(_foot: int, _point: Vector3) -> void: animator.restart(), CONNECT_ONE_SHOT)
	var first: SaunterCharacter = animator.get_character()
	run(animator, 3.0)
	check(animator.get_character() != first and animator.body.position.z > 1.5, "a new character walks on")


func test_it_starts_again_when_the_skeleton_gains_a_bone() -> void:
	var animator: SaunterAnimator = add_walker()
	var before: int = animator.get_character().get_joint_count()
	var skeleton: Skeleton3D = animator.get_skeleton()
	skeleton.set_bone_parent(skeleton.add_bone("Hat"), skeleton.find_bone("Head"))
	await ticks(12)
	check(animator.get_character().get_joint_count() == before + 1, "the new character has it")


func test_a_bad_set_up_is_logged_once_with_its_cause() -> void:
	var damaged: SaunterModel = SaunterModel.new()
	damaged.data = load(WALKS).data.slice(0, 5000)
	var stick: Skeleton3D = Skeleton3D.new()
	stick.add_bone("stick")
	var causes: Dictionary[String, SaunterAnimator] = {
		"set its Model": add_walker({"model": null}),
		"truncated": add_walker({"model": damaged}),
		"empty": add_walker({"model": SaunterModel.new()}),
		"its Mapping, line 1.*genou_é": add_walker({"mapping": "left_knee = genou_é"}),
		"cannot be driven": add_walker({}, stick),
		"parent must be a Skeleton3D": add_walker({}, Skeleton3D.new()),
		"its Body must be": add_walker({"body": add_walker().body}),
	}
	for cause: String in causes:
		expect_error(cause)
		run(causes[cause], 0.1)
		check(causes[cause].get_error() != "" and causes[cause].get_state().is_empty(), cause + " stops it")


func test_a_wrong_name_is_logged_once_and_it_walks_on() -> void:
	var animator: SaunterAnimator = add_walker()
	expect_error('no style "hop"; choose from .*drunk')
	animator.fade_to("hop")
	expect_error('Bone Mask names "Tail"')
	animator.bone_mask["Tail"] = 0.0
	run(animator, 2.0)
	check(animator.get_style_weights()["normal"] == 1.0 and animator.body.position.z > 1.0, "it is the same walk")


func test_the_example_in_the_manual() -> void:
	var example: Node = load("res://example.gd").new()
	example.animator = add_walker({"model": load(MOVES)})
	add_child(example)
	run(example.animator, 3.0)
	check(example.steps > 2 and example.animator.get_style_weights()["drunk"] == 1.0, "a drunk has walked")
