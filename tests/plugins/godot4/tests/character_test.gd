## SaunterModel, SaunterCharacter and SaunterBatch.
extends "suite.gd"


func crowd() -> Array[SaunterCharacter]:
	var characters: Array[SaunterCharacter] = []
	for index: int in 6:
		characters.append(SaunterCharacter.new(load(WALKS), index))
		characters[-1].drive(0.8, index * 0.1)
	return characters


func test_a_model_describes_itself() -> void:
	var model: SaunterModel = load(WALKS)
	var info: Dictionary = model.get_info()
	check(info.kind == "fcrbm" and info.frame_rate == 60.0 and info.has_gait and not info.has_moves, "it walks", info)
	check(load(MOVES).get_info().has_moves, "the other has moves")
	check(model.get_style_names().size() == 10 and "drunk" in model.get_style_names(), "it has ten styles")
	var joint: int = model.get_joint_names().find("ltibia")
	check(model.get_joint_names()[model.get_joint_parents()[joint]] == "lfemur", "the shin hangs from the thigh")
	check(absf(model.get_rest_pose()[joint].origin.length() - 0.4) < 0.1, "the thigh has a thigh's length")
	check(SaunterModel.get_runtime_info().version.count(".") == 2, "the runtime has a version")


func test_a_batch_gives_what_each_character_would() -> void:
	var model: SaunterModel = load(WALKS)
	var batch: SaunterBatch = SaunterBatch.new(model)
	var together: Array[SaunterCharacter] = crowd()
	var alone: SaunterCharacter = crowd()[-1]
	var steps: Array[Vector3] = []
	together[-1].footstep.connect(func(_foot: int, point: Vector3) -> void: steps.append(point))
	alone.footstep.connect(func(_foot: int, point: Vector3) -> void: steps.append(point))
	batch.update(together, 1.0)
	alone.update(1.0)
	check(steps.size() > 0 and steps.slice(steps.size() / 2) == steps.slice(0, steps.size() / 2), "the same steps", steps)

	var last: int = alone.get_joint_count() - 1
	var local: PackedFloat32Array = batch.update_local(together, 0.1)
	alone.update(0.1)
	var rotation_given: Quaternion = Quaternion(local[-4], local[-3], local[-2], local[-1])
	check(Basis(rotation_given) == alone.get_local_pose()[last].basis, "the same local pose")
	var world: PackedFloat32Array = batch.update_world(together, 0.1)
	alone.update(0.1)
	at_most(Vector3(world[-7], world[-6], world[-5]).distance_to(alone.get_world_pose()[last].origin), 1e-5, "the gap")

	var m: PackedFloat32Array = batch.update_skinning(together, 0.1).slice(-16)
	alone.update(0.1)
	var skinning: Transform3D = Transform3D(
		Vector3(m[0], m[1], m[2]), Vector3(m[4], m[5], m[6]), Vector3(m[8], m[9], m[10]), Vector3(m[12], m[13], m[14])
	)
	var at_rest: Vector3 = Vector3.ZERO
	var joint: int = last
	while joint >= 0:
		at_rest = model.get_rest_pose()[joint] * at_rest
		joint = model.get_joint_parents()[joint]
	at_most((skinning * at_rest).distance_to(alone.get_world_pose()[last].origin), 1e-4, "the skinned gap")


func test_a_clamp_holds_its_joint_until_it_is_freed() -> void:
	var character: SaunterCharacter = SaunterCharacter.new(load(WALKS))
	var arm: int = load(WALKS).get_joint_names().find("lhumerus")
	var held: Quaternion = Quaternion(0.1, 0.3, -0.2, 0.9).normalized()
	character.set_clamps({"lhumerus": held})
	character.update(1.0)
	check(character.get_local_pose()[arm].basis.get_rotation_quaternion().angle_to(held) < 0.03, "it is held")
	character.set_clamps({})
	character.update(1.0)
	check(character.get_local_pose()[arm].basis.get_rotation_quaternion().angle_to(held) > 0.3, "it is free")
	var activity: Array = Array(character.get_hidden_activity())
	check(activity.size() == load(WALKS).get_info().hidden_count and activity.max() > 0.5, "hidden units are active")


func test_it_looks_at_a_point_and_lets_go() -> void:
	var animator: SaunterAnimator = add_walker({"model": load(MOVES), "speed": 0.0})
	animator.get_character().look_at(Vector3(20, 1.6, 20))
	run(animator, 2.0)
	check(bone_of(animator, "Head").basis.z.x > 0.5, "its head has turned left", bone_of(animator, "Head").basis.z)
	animator.get_character().look_at(Vector3.ZERO, 0.0)
	run(animator, 2.0)
	check(absf(bone_of(animator, "Head").basis.z.x) < 0.3, "it has turned back", bone_of(animator, "Head").basis.z)


func test_copies_of_a_skeleton_share_a_retarget_whichever_way_they_face() -> void:
	var retargets: Dictionary[RefCounted, bool] = {}
	for heading: int in 6:
		var animator: SaunterAnimator = add_walker()
		animator.body.rotation.y = heading
		retargets[animator.get_character()._retarget] = true
	check(retargets.size() == 1 and not retargets.has(null), "there is one", retargets)


func test_a_descriptor_is_read_and_changes_the_motion() -> void:
	var model: SaunterModel = load("res://described.saunter")
	check(model.get_descriptors() == {"pace": Vector2(1, 3)}, "it is the column trained on", model.get_descriptors())
	var poses: Array = []
	for pace: float in [1.0, 3.0]:
		var animator: SaunterAnimator = add_walker({"model": model})
		animator.styles.clear()
		animator.descriptors = {"Pace": pace}
		animator.advance(0.2)
		poses.append(shown(animator.get_skeleton()))
	check(poses[0] != poses[1], "their poses differ")


func test_a_failed_call_says_why_and_changes_nothing() -> void:
	var character: SaunterCharacter = SaunterCharacter.new(load(WALKS))
	var twin: SaunterCharacter = SaunterCharacter.new(load(WALKS))
	var batch: SaunterBatch = SaunterBatch.new(load(MOVES))
	var calls: Dictionary[String, Callable] = {
		"cannot strafe": character.move.bind(Vector3.ONE, 0.0),
		"weight": character.set_style_weights.bind({"drunk": 0}),
		'no setting "haste"': character.set_settings.bind({"variation": 0, "haste": 1}),
		'no joint "tail"': character.set_clamps.bind({"tail": Quaternion.IDENTITY}),
		'no descriptor "pace"; the model has none': character.set_descriptors.bind({"pace": 1}),
		"not a saved character": character.restore.bind(PackedByteArray([1, 2, 3])),
		"another model": batch.update.bind([character] as Array[SaunterCharacter], 1.0),
		"listed twice": batch.update.bind([twin, twin] as Array[SaunterCharacter], 1.0),
		"there is no model": func() -> void: SaunterCharacter.new(null).update(1.0),
	}
	for cause: String in calls:
		expect_error(cause)
		calls[cause].call()
	character.set_ground(func(_point: Vector3) -> String: return "no ground")
	character.steer(Vector3(NAN, 0, 0))
	character.update(1.0)
	twin.update(1.0)
	check(character.get_world_pose() == twin.get_world_pose() and character.get_error() == "", "it walks as its twin does")
