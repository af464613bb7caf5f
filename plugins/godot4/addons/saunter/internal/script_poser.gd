## An animator's work on every frame, on the web. The extension's SaunterNativePoser has the same methods.
@tool
extends RefCounted

const BodyLink: GDScript = preload("body_link.gd")
const Rig: GDScript = preload("rig.gd")

var _character: SaunterCharacter
var _rig: Rig
var _link: BodyLink
var _frames: Array[Transform3D] = []
var _mask: PackedFloat32Array
var _previous: Array[Transform3D] = []
var _latest: Array[Transform3D] = []
## The physics tick in which the latest pose was taken, or -1 if it was in none.
var _posed_tick: int = -1


func _init(character: SaunterCharacter, rig: Rig, link: BodyLink) -> void:
	_character = character
	_rig = rig
	_link = link
	_mask = rig.mask({})
	for joint: int in rig.bones.size():
		_frames.append(Transform3D(rig.frame(joint)))


## Follows the body, updates, and takes the pose. The extension may put the signals off until the frame or tick ends.
func follow(delta: float) -> void:
	_link.lead(_character, true, delta)
	_character.update(delta)
	take_pose(0.0)


## `lift` is how far the character's root is above the rig's, in metres.
func take_pose(lift: float) -> void:
	var top: Transform3D = _rig.root_in_skeleton.translated_local(Vector3.UP * lift)
	var pose: Array[Transform3D] = _character.get_local_pose()
	for joint: int in pose.size():
		var frame: Transform3D = top if _rig.is_top(joint) else _frames[joint]
		pose[joint] = frame * pose[joint] * Transform3D(_rig.scales[joint])
	_previous = _latest if _latest else pose
	_latest = pose
	_posed_tick = Engine.get_physics_frames() if Engine.is_in_physics_frame() else -1


## A weight for each joint.
func set_mask(weights: PackedFloat32Array) -> void:
	_mask = weights


## Has the character find its ground with `ray`, as far as `reach` up and down.
func use_rays(world: World3D, ray: PhysicsRayQueryParameters3D, reach: float) -> void:
	_character.set_ground(_find_ground.bind(world, ray, reach))


## Lays the pose over the skeleton's own.
func show_pose() -> void:
	if _rig.is_stale:
		return
	var fraction: float = _fraction()
	for joint: int in _latest.size():
		var bone: int = _rig.bones[joint]
		var pose: Transform3D = _latest[joint]
		if fraction < 1.0:
			pose = _previous[joint].interpolate_with(pose, fraction)
		if _mask[joint] >= 1.0:
			_rig.skeleton.set_bone_pose(bone, pose)
		elif _mask[joint] > 0.0:
			_rig.skeleton.set_bone_pose(bone, _rig.skeleton.get_bone_pose(bone).interpolate_with(pose, _mask[joint]))


## With physics interpolation, the body is drawn between its last two ticks. Unless the pose is too, planted feet shake.
func _fraction() -> float:
	var is_between_ticks: bool = _rig.skeleton.is_physics_interpolated_and_enabled() and not Engine.is_in_physics_frame()
	if is_between_ticks and _posed_tick == Engine.get_physics_frames():
		return Engine.get_physics_interpolation_fraction()
	return 1.0


func _find_ground(point: Vector3, world: World3D, ray: PhysicsRayQueryParameters3D, reach: float) -> Dictionary:
	ray.from = point + Vector3.UP * reach
	ray.to = point + Vector3.DOWN * reach
	return world.direct_space_state.intersect_ray(ray)
