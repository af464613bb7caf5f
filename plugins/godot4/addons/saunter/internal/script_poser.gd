## Sets a skeleton's bones from a character, on the web. The extension's SaunterNativePoser has the same methods.
@tool
extends RefCounted

const Rig: GDScript = preload("rig.gd")

var _character: SaunterCharacter
var _rig: Rig
var _frames: Array[Transform3D] = []
var _mask: PackedFloat32Array
var _previous: Array[Transform3D] = []
var _latest: Array[Transform3D] = []


func _init(character: SaunterCharacter, rig: Rig) -> void:
	_character = character
	_rig = rig
	_mask = rig.mask({})
	for joint: int in rig.bones.size():
		_frames.append(Transform3D(rig.frame(joint)))


## Follows the body, updates, and takes the pose. The extension may put the signals off until the frame or tick ends.
func follow_body(position: Vector3, velocity: Vector3, facing: float, is_airborne: bool, delta: float) -> void:
	_character.follow_body(position, velocity, facing, is_airborne)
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


## A weight for each joint.
func set_mask(weights: PackedFloat32Array) -> void:
	_mask = weights


## Lays the pose over the skeleton's own. `fraction` goes from the pose before, at 0, to the latest.
func show_pose(fraction: float) -> void:
	if _rig.is_stale():
		return
	for joint: int in _latest.size():
		var bone: int = _rig.bones[joint]
		var pose: Transform3D = _latest[joint]
		if fraction < 1.0:
			pose = _previous[joint].interpolate_with(pose, fraction)
		if _mask[joint] >= 1.0:
			_rig.skeleton.set_bone_pose(bone, pose)
		elif _mask[joint] > 0.0:
			_rig.skeleton.set_bone_pose(bone, _rig.skeleton.get_bone_pose(bone).interpolate_with(pose, _mask[joint]))
