## A Skeleton3D as the runtime sees it: parents first, in metres and without scale, standing on a level root.
extends RefCounted

const BindPose: GDScript = preload("bind_pose.gd")

## A skeleton's origin is on the floor, unless it is further than this share of its height from the lowest bone.
const FLOOR_SHARE: float = 0.25

var skeleton: Skeleton3D
## As SaunterCharacter takes them.
var joints: Array[Dictionary] = []
## From the lowest bone to the highest, in metres.
var height: float

var _bones: PackedInt32Array
var _parents: PackedInt32Array
var _positions: PackedVector3Array
var _mask: PackedFloat32Array
var _root_in_skeleton: Transform3D
## The scale that each joint was rid of. A bone's pose is its parent's inverse * the runtime's * its own.
var _scales: Array[Transform3D] = []
var _inverse_scales: Array[Transform3D] = []
var _pose: Array[Transform3D] = []


static func heading_of(basis: Basis) -> float:
	return atan2(basis.z.x, basis.z.z)


func _init(driven: Skeleton3D) -> void:
	skeleton = driven
	_bones = skeleton.get_parentless_bones()
	for joint: int in skeleton.get_bone_count():
		_bones.append_array(skeleton.get_bone_children(_bones[joint]))
	var bound: Dictionary[int, Transform3D] = BindPose.of(skeleton, _bones)
	var skeleton_in_root: Transform3D = _place_on_root(bound)
	_root_in_skeleton = skeleton_in_root.affine_inverse()

	var rigid: Array[Transform3D] = []
	for bone: int in _bones:
		var scaled: Transform3D = skeleton_in_root * bound[bone]
		var parent: int = _bones.find(skeleton.get_bone_parent(bone))
		rigid.append(Transform3D(Basis(scaled.basis.get_rotation_quaternion()), scaled.origin))
		var rest: Transform3D = rigid[-1] if parent < 0 else rigid[parent].inverse() * rigid[-1]
		joints.append({"name": skeleton.get_bone_name(bone), "parent": parent, "rest": rest})
		_parents.append(parent)
		_positions.append(scaled.origin)
		_scales.append(Transform3D(rigid[-1].basis.inverse() * scaled.basis))
		_inverse_scales.append(_scales[-1].affine_inverse())
	set_mask({})


## The runtime turns every rig to face +Z. This turns the root instead, so that it walks the way it faces in the editor.
func keep_facing(mapping: String) -> void:
	var leftwards: Vector3 = Vector3.ZERO
	for part: String in ["hip", "shoulder"]:
		var left: int = _joint_for(mapping, "left_" + part)
		var right: int = _joint_for(mapping, "right_" + part)
		if mini(left, right) >= 0:
			leftwards += _positions[left] - _positions[right]
	var facing: float = snappedf(atan2(-leftwards.z, leftwards.x), PI / 2)
	_root_in_skeleton = _root_in_skeleton.rotated_local(Vector3.UP, facing)


func is_stale() -> bool:
	return not is_instance_valid(skeleton) or skeleton.get_bone_count() != _bones.size()


## Where the runtime's root would be, under the skeleton as it is now.
func root() -> Transform3D:
	return skeleton.global_transform * _root_in_skeleton


## The same as it is drawn, which with physics interpolation is between two ticks.
func drawn_root() -> Transform3D:
	return skeleton.get_global_transform_interpolated() * _root_in_skeleton


## A bone that is not named takes its parent's weight. Returns the names that are no bone's.
func set_mask(weights: Dictionary[String, float]) -> PackedStringArray:
	_mask.resize(_bones.size())
	for joint: int in _bones.size():
		var inherited: float = _mask[_parents[joint]] if _parents[joint] >= 0 else 1.0
		_mask[joint] = weights.get(joints[joint]["name"], inherited)
	return PackedStringArray(weights.keys().filter(func(name: String) -> bool: return skeleton.find_bone(name) < 0))


## `lift` is how far the runtime's root is above root().
func set_pose(local: Array[Transform3D], lift: float) -> void:
	var top: Transform3D = _root_in_skeleton.translated_local(Vector3.UP * lift)
	_pose = local
	for joint: int in _pose.size():
		var parent: int = _parents[joint]
		_pose[joint] = (top if parent < 0 else _inverse_scales[parent]) * _pose[joint] * _scales[joint]


## Lays the pose over the one that the skeleton has.
func show_pose() -> void:
	for joint: int in _pose.size():
		var bone: int = _bones[joint]
		if _mask[joint] >= 1.0:
			skeleton.set_bone_pose(bone, _pose[joint])
		elif _mask[joint] > 0.0:
			skeleton.set_bone_pose(bone, skeleton.get_bone_pose(bone).interpolate_with(_pose[joint], _mask[joint]))


## The skeleton in the frame of a level root at its feet, whose X is along one of its own axes.
func _place_on_root(bound: Dictionary[int, Transform3D]) -> Transform3D:
	var basis: Basis = skeleton.global_basis
	var across: Vector3 = basis.x if absf(basis.x.normalized().y) < sqrt(0.5) else basis.z
	basis = basis.rotated(Vector3.UP, atan2(across.z, across.x))
	var extent: AABB = AABB(basis * bound[_bones[0]].origin, Vector3.ZERO)
	for bone: int in _bones:
		extent = extent.expand(basis * bound[bone].origin)
	height = extent.size.y
	var lowest: float = extent.position.y
	return Transform3D(basis, Vector3.DOWN * lowest if absf(lowest) > FLOOR_SHARE * height else Vector3.ZERO)


func _joint_for(mapping: String, part: String) -> int:
	var value: String = ("\n" + mapping).get_slice("\n%s = " % part, 1).get_slice("\n", 0)
	if value.begins_with("#"):
		return value.substr(1).get_slice(" ", 0).to_int()
	return _bones.find(skeleton.find_bone(value))
