## Every bone, on every frame, against `saunter generate` with the same seed and inputs, as Godot plays its file.
extends "suite.gd"

const LIMIT: float = 0.001
const SECONDS: int = 3
const STEERED: Dictionary = {"styles": {"normal": 0.7, "drunk": 0.3}, "seed": 7, "speed": 0.8, "turn": 20, "fps": 60}


func test_the_mannequin_steered_in_a_blend() -> void:
	await compare(Mannequin.instantiate(), STEERED)


func test_the_mannequin_fading_at_45_hz() -> void:
	var take: Dictionary = {"styles": {"old-man": 1.0}, "to": "Strong", "seed": (1 << 62) + 5, "turn": 0, "fps": 45}
	await compare(Mannequin.instantiate(), take)


func test_the_mannequin_running() -> void:
	await compare(Mannequin.instantiate(), STEERED.merged({"model": MOVES, "styles": {"normal": 1.0}, "speed": 3}, true))


func test_a_figure_that_faces_minus_z() -> void:
	var looks: Node3D = Mannequin.instantiate()
	var skeleton: Skeleton3D = skeleton_under(looks)
	skeleton.set_bone_rest(0, skeleton.get_bone_rest(0).rotated(Vector3.UP, PI))
	await compare(looks, STEERED, PI)


func test_an_armature_in_centimetres_with_z_up_and_children_first() -> void:
	var mannequin: Node3D = Mannequin.instantiate()
	var plain: Skeleton3D = skeleton_under(mannequin)
	var skeleton: Skeleton3D = Skeleton3D.new()
	skeleton.basis = Basis(Vector3.RIGHT, -PI / 2).scaled(Vector3.ONE * 0.01)
	var last: int = plain.get_bone_count() - 1
	for bone: int in last + 1:
		skeleton.add_bone(plain.get_bone_name(last - bone))
	for bone: int in last + 1:
		var rest: Transform3D = Transform3D(Basis.IDENTITY, plain.get_bone_rest(bone).origin * 100)
		skeleton.set_bone_rest(last - bone, rest if bone > 0 else rest.rotated(Vector3.RIGHT, PI / 2))
		skeleton.set_bone_parent(last - bone, last - plain.get_bone_parent(bone) if bone > 0 else -1)
	mannequin.free()
	await compare(skeleton, STEERED)


func test_human_male() -> void:
	await compare_file("characters/human-male.glb", 0.0)


func test_cesium_man_who_is_saved_in_mid_stride() -> void:
	await compare_file("characters/cesium_man.gltf", PI / 2)


func compare_file(path: String, facing: float) -> void:
	if not FileAccess.file_exists("res://" + path):
		report.skip = "skipped: set SAUNTER_DATA"
		check(not DirAccess.dir_exists_absolute("res://characters"), "no character was given")
		return
	await compare(read_gltf(FileAccess.get_file_as_bytes("res://" + path), 30), STEERED, facing, {"path": path})


func read_gltf(bytes: PackedByteArray, fps: int) -> Node3D:
	var document: GLTFDocument = GLTFDocument.new()
	var state: GLTFState = GLTFState.new()
	state.handle_binary_image = GLTFState.HANDLE_BINARY_DISCARD_TEXTURES
	check(document.append_from_buffer(bytes, "res://", state) == OK, "the glTF is read")
	return document.generate_scene(state, fps, false, false)


func joint_as_bvh(skeleton: Skeleton3D, bone: int) -> String:
	var offset: Vector3 = skeleton.get_bone_rest(bone).origin * 100
	var words: Array = ["ROOT" if bone == 0 else "JOINT", skeleton.get_bone_name(bone), offset.x, offset.y, offset.z]
	var text: String = "%s %s\n{\nOFFSET %f %f %f\nCHANNELS 3 Zrotation Xrotation Yrotation\n" % words
	for child: int in skeleton.get_bone_children(bone):
		text += joint_as_bvh(skeleton, child)
	return text + "}\n"


func mannequin_file() -> Dictionary:
	var mannequin: Node3D = Mannequin.instantiate()
	var skeleton: Skeleton3D = skeleton_under(mannequin)
	var parts: Array = [joint_as_bvh(skeleton, 0), "0 0 0 ".repeat(skeleton.get_bone_count())]
	mannequin.free()
	return {"path": "mannequin.bvh", "text": "HIERARCHY\n%sMOTION\nFrames: 1\nFrame Time: 0.1\n%s\n" % parts}


func generate(take: Dictionary, rig: Dictionary) -> Node3D:
	var blend: Array = take.styles.keys().map(func(style: String) -> String: return "%s:%s" % [style, take.styles[style]])
	var options: Array = ["--seconds", str(SECONDS), "--style", ",".join(blend)]
	for flag: String in ["seed", "speed", "turn", "fps", "to"]:
		options += ["--" + flag, str(take[flag])] if take.has(flag) else []
	options += ["--at", "1", "--over", "1.5"] if take.has("to") else []
	var model: String = take.get("model", WALKS).trim_prefix("res://")
	var glb: String = await host.ask("generate", {"model": model, "rig": rig, "options": options})
	return read_gltf(Marshalls.base64_to_raw(glb), take.fps)


## The command line's bones or, if it wrote no skin, its nodes.
func joints_of(scene: Node3D) -> Array[Transform3D]:
	if skeleton_under(scene) != null:
		return shown(skeleton_under(scene))
	var joints: Array[Transform3D] = []
	for node: Node3D in scene.find_children("*", "Node3D", true, false):
		joints.append(node.global_transform)
	return joints


func compare(looks: Node3D, take: Dictionary, facing: float = 0.0, rig: Dictionary = mannequin_file()) -> void:
	var expected: Node3D = await generate(take, rig)
	add_child(expected)
	var player: AnimationPlayer = expected.get_node("AnimationPlayer")
	player.play(player.get_animation_list()[0])
	player.seek(0.0, true)

	var animator: SaunterAnimator = add_walker({"model": load(take.get("model", WALKS)), "random_seed": take.seed}, looks)
	animator.styles.assign(take.styles)
	animator.speed = take.get("speed", SaunterCharacter.NATURAL_SPEED)
	animator.turn_rate = deg_to_rad(take.turn)
	# The command line turns every rig to face +Z, walks for three seconds, and then returns to the origin.
	var start: Transform3D = Transform3D(Basis(Vector3.UP, -facing))
	animator.body.transform = start
	for second: int in 3:
		animator.advance(1.0)
	animator.body.transform = start

	# Unnamed joints get other names in the file, so the first frame pairs them.
	var pairs: Array[int] = []
	for bone: Transform3D in shown(animator.get_skeleton()):
		var gaps: Array[float] = []
		for joint: Transform3D in joints_of(expected):
			gaps.append(joint.origin.distance_to(bone.origin))
		pairs.append(gaps.find(gaps.min()))
	var worst: float = 0.0
	for frame: int in SECONDS * take.fps:
		player.seek(float(frame) / take.fps, true)
		var joints: Array[Transform3D] = joints_of(expected)
		var wanted: Array[Transform3D] = []
		for joint: int in pairs:
			wanted.append(joints[joint])
		worst = maxf(worst, worst_gap(shown(animator.get_skeleton()), wanted))
		if take.has("to") and frame == take.fps:
			animator.fade_to(take.to, 1.5)
		animator.advance(1.0 / take.fps)
	at_most(worst, LIMIT, "%d bones on %d frames" % [pairs.size(), SECONDS * take.fps])
