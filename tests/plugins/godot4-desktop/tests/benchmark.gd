## Times 100 characters that walk in circles on a slope: bare, under an AnimationTree that blends two clips, and under a
## SaunterAnimator that blends two styles. The three take turns, and each is the main thread's processor time, less that
## of moving the capsules. Run an exported game on Linux with: --headless --fixed-fps 60 -- benchmark [CHARACTER.glb]
extends Node3D

const COUNT: int = 100
const ROUNDS: int = 5
const WARM_FRAMES: int = 30
const TIMED_FRAMES: int = 60
const SLOPE: float = 0.1
const SPEED: float = 1.3
const TURN_RATE: float = 0.5
const STYLES: Array[String] = ["normal", "drunk"]
const CLIP_FPS: int = 30

var _bodies: Array[CharacterBody3D] = []
var _model: SaunterModel
var _moving_usec: int = 0


func _ready() -> void:
	var figure: Node3D = load("res://sample/figure.tscn").instantiate()
	_model = figure.get_node("Skeleton3D/SaunterAnimator").model
	var files: PackedStringArray = OS.get_cmdline_user_args().slice(1)
	if files:
		figure.free()
		figure = _read_gltf(files[0])
	var skeleton: Skeleton3D = figure.find_children("*", "Skeleton3D", true, false)[0].duplicate()
	figure.free()
	for child: Node in skeleton.get_children():
		child.free()
	skeleton.name = "Skeleton3D"
	_add_ground()
	for index: int in COUNT:
		_add_body(index, skeleton.duplicate())
	await _compare(skeleton.get_bone_count())
	skeleton.free()
	get_tree().quit()


func _physics_process(delta: float) -> void:
	var start: int = _cpu_usec()
	for body: CharacterBody3D in _bodies:
		body.rotate_y(TURN_RATE * delta)
		body.velocity = body.basis.z * SPEED + Vector3.UP * (body.velocity.y + body.get_gravity().y * delta)
		body.move_and_slide()
	_moving_usec += _cpu_usec() - start


func _compare(bones: int) -> void:
	var clips: AnimationLibrary = AnimationLibrary.new()
	for style: String in STYLES:
		clips.add_animation(style, await _record(style))
	var makers: Array[Callable] = [func(_body: Node) -> Node: return Node.new(), _add_tree.bind(clips), _add_animator]
	var times: Array[Array] = [[], [], []]
	for turn: int in ROUNDS * makers.size():
		var nodes: Array = _bodies.map(makers[turn % makers.size()])
		times[turn % makers.size()] += await _time_frames()
		for node: Node in nodes:
			node.free()
	var medians: Array[float] = []
	for each: Array in times:
		each.sort()
		medians.append(each[each.size() >> 1])
	var tree: float = medians[1] - medians[0]
	var saunter: float = medians[2] - medians[0]
	var facts: Array = [bones, SaunterModel.get_runtime_info().simd_name, tree, saunter, saunter / tree]
	print("%d bones, %s: AnimationTree %.1f us a character and frame, Saunter %.1f us, a ratio of %.2f" % facts)


## Microseconds for each character and frame. Frames go in pairs, since a model may step on every other one.
func _time_frames() -> Array[float]:
	for frame: int in WARM_FRAMES:
		await get_tree().physics_frame
	var times: Array[float] = []
	for frame: int in range(0, TIMED_FRAMES, 2):
		var start: int = _cpu_usec()
		_moving_usec = 0
		await get_tree().physics_frame
		await get_tree().physics_frame
		times.append((_cpu_usec() - start - _moving_usec) / (2.0 * COUNT))
	return times


func _cpu_usec() -> int:
	OS.delay_usec(1)  # Linux brings the figure up to date when the thread sleeps
	var nanoseconds: String = FileAccess.open("/proc/thread-self/schedstat", FileAccess.READ).get_line().get_slice(" ", 0)
	return roundi(nanoseconds.to_int() / 1000.0)


func _add_animator(body: Node) -> SaunterAnimator:
	var animator: SaunterAnimator = SaunterAnimator.new()
	animator.model = _model
	animator.random_seed = body.get_index()
	animator.styles = {STYLES[0]: 1.0, STYLES[1]: float(body.get_index()) / COUNT}
	body.get_node("Skeleton3D").add_child(animator)
	return animator


func _add_tree(body: Node, clips: AnimationLibrary) -> AnimationTree:
	var graph: AnimationNodeBlendTree = AnimationNodeBlendTree.new()
	graph.add_node("blend", AnimationNodeBlend2.new())
	graph.connect_node("output", 0, "blend")
	for style: String in STYLES:
		var clip: AnimationNodeAnimation = AnimationNodeAnimation.new()
		clip.animation = style
		graph.add_node(style, clip)
		graph.connect_node("blend", STYLES.find(style), style)
	var tree: AnimationTree = AnimationTree.new()
	tree.add_animation_library("", clips)
	tree.tree_root = graph
	body.add_child(tree)
	tree.set("parameters/blend/blend_amount", 0.5)
	return tree


## A second of the style, with a rotation track for each bone, and a position track for each that has no parent.
func _record(style: String) -> Animation:
	var animator: SaunterAnimator = _add_animator(_bodies[0])
	animator.styles = {style: 1.0}
	var skeleton: Skeleton3D = animator.get_skeleton()
	var clip: Animation = Animation.new()
	clip.loop_mode = Animation.LOOP_LINEAR
	for key: int in CLIP_FPS:
		await get_tree().process_frame
		await animator.modification_processed
		for bone: int in skeleton.get_bone_count():
			var path: NodePath = "Skeleton3D:" + skeleton.get_bone_name(bone)
			var time: float = float(key) / CLIP_FPS
			_add_key(clip, path, Animation.TYPE_ROTATION_3D, time, skeleton.get_bone_pose_rotation(bone))
			if skeleton.get_bone_parent(bone) < 0:
				_add_key(clip, path, Animation.TYPE_POSITION_3D, time, skeleton.get_bone_pose_position(bone))
		await get_tree().process_frame
	animator.free()
	return clip


func _add_key(clip: Animation, path: NodePath, type: Animation.TrackType, time: float, value: Variant) -> void:
	if clip.find_track(path, type) < 0:
		clip.track_set_path(clip.add_track(type), path)
	clip.track_insert_key(clip.find_track(path, type), time, value)


func _read_gltf(path: String) -> Node3D:
	var document: GLTFDocument = GLTFDocument.new()
	var state: GLTFState = GLTFState.new()
	document.append_from_file(path, state)
	return document.generate_scene(state)


func _add_ground() -> void:
	var box: BoxShape3D = BoxShape3D.new()
	box.size = Vector3(100, 1, 100)
	_add_solid(StaticBody3D.new(), box, Vector3.DOWN * box.size.y / 2).rotate_x(-SLOPE)


func _add_body(index: int, skeleton: Skeleton3D) -> void:
	var capsule: CapsuleShape3D = CapsuleShape3D.new()
	var body: CharacterBody3D = _add_solid(CharacterBody3D.new(), capsule, Vector3.UP * capsule.height / 2)
	body.collision_layer = 2
	body.position = Basis(Vector3.RIGHT, -SLOPE) * Vector3(index % 10, 0.1, index / 10.0) * 3.0
	body.rotate_y(index)
	body.add_child(skeleton)
	_bodies.append(body)


func _add_solid(body: PhysicsBody3D, shape: Shape3D, offset: Vector3) -> PhysicsBody3D:
	var collider: CollisionShape3D = CollisionShape3D.new()
	collider.shape = shape
	collider.position = offset
	body.add_child(collider)
	add_child(body)
	return body
