# Every bone, on every frame, against `saunter generate` with the same seed and inputs.
extends "suite.gd"

const Bvh = preload("bvh.gd")
const LIMIT = 0.001
const STEERED = {"weights": {"normal": 0.7, "drunk": 0.3}, "seed": 7, "speed": 0.8, "turn": 20, "fps": 60}

var scratch = OS.get_environment("SCRATCH")


func test_the_mannequin():
	var rig = figure_file()
	compare("mannequin, steered blend", Figure.new(), rig, STEERED)
	var faded = {"weights": {"old-man": 1}, "to": "Strong", "seed": 99, "speed": -1, "turn": 0, "fps": 45}
	compare("mannequin, fade at 45 Hz", Figure.new(), rig, faded)


func test_an_armature_in_centimetres_with_z_up_and_children_first():
	var figure = Figure.new()
	add_child(figure)
	var skeleton = Skeleton.new()
	skeleton.transform = Transform(Basis(Vector3.RIGHT, -PI / 2).scaled(Vector3.ONE * 0.01))
	var last = figure.get_bone_count() - 1
	for bone in last + 1:
		skeleton.add_bone(figure.get_bone_name(last - bone))
	for bone in last + 1:
		var rest = figure.get_bone_rest(bone)
		rest.origin *= 100
		skeleton.set_bone_rest(last - bone, rest if bone > 0 else rest.rotated(Vector3.RIGHT, PI / 2))
		skeleton.set_bone_parent(last - bone, last - figure.get_bone_parent(bone) if bone > 0 else -1)
	compare("scaled and turned armature", skeleton, figure_file(), STEERED)


func test_a_figure_that_faces_minus_z():
	var figure = Figure.new()
	figure.rotation.y = PI
	compare("mannequin facing -Z", figure, figure_file(), STEERED, PI)


func test_imported_characters():
	if OS.get_environment("SAUNTER_DATA"):
		var facings = {"human-male.glb": 0.0, "cesium_man.gltf": PI / 2}
		for file in facings:
			var path = "res://characters/" + file
			compare(file, load(path).instance(), ProjectSettings.globalize_path(path), STEERED, facings[file])


func figure_file():
	var figure = Figure.new()
	add_child(figure)
	Bvh.write_rest(figure, scratch + "/figure.bvh")
	return scratch + "/figure.bvh"


func generate(rig, take):
	var blend = PoolStringArray()
	for style in take.weights:
		blend.append("%s:%s" % [style, take.weights[style]])
	var output = scratch + "/expected.bvh"
	var arguments = ["generate", ProjectSettings.globalize_path(MODEL), "-o", output, "--character", rig]
	arguments += ["--seconds", 4, "--style", blend.join(","), "--seed", take.seed, "--fps", take.fps, "--turn", take.turn]
	arguments += ["--speed", take.speed] if take.speed >= 0 else []
	arguments += ["--to", take.to, "--at", 1, "--over", 1.5] if take.has("to") else []
	var said = []
	if OS.execute(OS.get_environment("SAUNTER"), arguments, true, said, true) != 0:
		checks.that(false, "saunter generate", said)
	return Bvh.read_positions(output)


func compare(what, looks, rig, take, facing = 0.0):
	var expected = generate(rig, take)
	var animator = add_character({"random_seed": take.seed, "speed": take.speed, "turn_rate_degrees": take.turn}, looks)
	animator.set_style_weights(take.weights)
	# The command line turns every rig to face +Z, where the animator keeps its facing.
	var start = Transform(Basis(Vector3.UP, -facing))
	animator.get_parent().transform = start
	# The command line walks for three seconds before its first frame, and then returns to the origin.
	for _second in 3:
		animator.advance(1.0)
	animator.get_parent().transform = start

	var joints = nearest_joints(bone_positions(animator), expected[0])
	var worst = 0.0
	for frame in expected.size():
		var wanted = []
		for joint in joints:
			wanted.append(expected[frame][joint])
		worst = max(worst, worst_gap(bone_positions(animator), wanted))
		if take.has("to") and frame == take.fps:
			animator.fade_to(take.to, 1.5)
		animator.advance(1.0 / take.fps)
	checks.at_most(worst, LIMIT, "%s, %d bones on %d frames" % [what, joints.size(), expected.size()])


# Godot's importer renames bones, so the first frame pairs them with the file's joints.
func nearest_joints(bones, joints):
	var pairs = []
	for position in bones:
		var distances = []
		for joint in joints:
			distances.append(position.distance_to(joint))
		pairs.append(distances.find(distances.min()))
	return pairs
