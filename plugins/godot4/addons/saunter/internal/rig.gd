## A Skeleton3D as the runtime sees it: parents first, in metres and without scale, standing on a level root.
@tool
extends RefCounted

const BindPose: GDScript = preload("bind_pose.gd")

## A skeleton's origin is on the floor, unless it is further than this share of its height from the lowest bone.
const FLOOR_SHARE: float = 0.25
## The bits of a basis that are kept, of a float's 24. The rest hold the rounding of a few products.
const KEPT_BITS: int = 18

var skeleton: Skeleton3D
## As SaunterCharacter takes them.
var joints: Array[Dictionary] = []
## From the lowest bone to the highest, in metres.
var height: float
## The skeleton's bones have changed.
var is_stale: bool = false
## By joint.
var bones: PackedInt32Array
## Where the runtime's root stands.
var root_in_skeleton: Transform3D
## The scale that each joint was rid of. A bone's pose is its frame() * the runtime's * this.
var scales: Array[Basis] = []

var _world_scale: Vector3
var _parents: PackedInt32Array
var _positions: PackedVector3Array


static func heading_of(basis: Basis) -> float:
	return atan2(basis.z.x, basis.z.z)


func _init(driven: Skeleton3D) -> void:
	skeleton = driven
	_world_scale = skeleton.global_basis.get_scale()
	bones = skeleton.get_parentless_bones()
	for joint: int in skeleton.get_bone_count():
		bones.append_array(skeleton.get_bone_children(bones[joint]))
	var bound: Dictionary[int, Transform3D] = BindPose.of(skeleton, bones)
	var skeleton_in_root: Transform3D = _place_on_root(bound)
	root_in_skeleton = skeleton_in_root.affine_inverse()

	var rigid: Array[Transform3D] = []
	for bone: int in bones:
		var scaled: Transform3D = skeleton_in_root * bound[bone]
		var parent: int = bones.find(skeleton.get_bone_parent(bone))
		rigid.append(Transform3D(Basis(scaled.basis.get_rotation_quaternion()), scaled.origin))
		var rest: Transform3D = rigid[-1] if parent < 0 else rigid[parent].inverse() * rigid[-1]
		joints.append({"name": skeleton.get_bone_name(bone), "parent": parent, "rest": rest})
		_parents.append(parent)
		_positions.append(scaled.origin)
		scales.append(rigid[-1].basis.inverse() * scaled.basis)
	skeleton.bone_list_changed.connect(_go_stale)


## The runtime turns every rig to face +Z. This turns the root instead, so that it walks the way it faces in the editor.
func keep_facing(mapping: String) -> void:
	var leftwards: Vector3 = Vector3.ZERO
	for part: String in ["hip", "shoulder"]:
		var left: int = _joint_for(mapping, "left_" + part)
		var right: int = _joint_for(mapping, "right_" + part)
		if mini(left, right) >= 0:
			leftwards += _positions[left] - _positions[right]
	var facing: float = snappedf(atan2(-leftwards.z, leftwards.x), PI / 2)
	root_in_skeleton = root_in_skeleton.rotated_local(Vector3.UP, facing)


func is_rescaled() -> bool:
	return not skeleton.global_basis.get_scale().is_equal_approx(_world_scale)


## Where the runtime's root would be, under the skeleton as it is now.
func root() -> Transform3D:
	return skeleton.global_transform * root_in_skeleton


## The same as it is drawn, which with physics interpolation is between two ticks.
func drawn_root() -> Transform3D:
	return skeleton.get_global_transform_interpolated() * root_in_skeleton


func is_top(joint: int) -> bool:
	return _parents[joint] < 0


## From the runtime's frame of a joint's parent to the skeleton's.
func frame(joint: int) -> Basis:
	return root_in_skeleton.basis if is_top(joint) else scales[_parents[joint]].inverse()


## A weight for each joint. A bone that is not named takes its parent's.
func mask(weights: Dictionary[String, float]) -> PackedFloat32Array:
	var by_joint: PackedFloat32Array = []
	for joint: int in bones.size():
		var inherited: float = 1.0 if is_top(joint) else by_joint[_parents[joint]]
		by_joint.append(weights.get(joints[joint]["name"], inherited))
	return by_joint


func _go_stale() -> void:
	is_stale = true


## The skeleton in the frame of a level root at its feet, whose X is along one of its own axes.
func _place_on_root(bound: Dictionary[int, Transform3D]) -> Transform3D:
	var basis: Basis = skeleton.global_basis
	var across: Vector3 = basis.x if absf(basis.x.normalized().y) < sqrt(0.5) else basis.z
	basis = _without_rounding(basis.rotated(Vector3.UP, atan2(across.z, across.x)))
	var extent: AABB = AABB(basis * bound[bones[0]].origin, Vector3.ZERO)
	for bone: int in bones:
		extent = extent.expand(basis * bound[bone].origin)
	height = extent.size.y
	var lowest: float = extent.position.y
	return Transform3D(basis, Vector3.DOWN * lowest if absf(lowest) > FLOOR_SHARE * height else Vector3.ZERO)


## So that copies of a skeleton give the very same joints whichever way they face, and can share a retarget.
func _without_rounding(basis: Basis) -> Basis:
	var step: float = 2.0 ** (roundf(log(basis.x.length()) / log(2.0)) - KEPT_BITS)
	return Basis(basis.x.snappedf(step), basis.y.snappedf(step), basis.z.snappedf(step))


func _joint_for(mapping: String, part: String) -> int:
	var value: String = ("\n" + mapping).get_slice("\n%s = " % part, 1).get_slice("\n", 0)
	if value.begins_with("#"):
		return value.substr(1).get_slice(" ", 0).to_int()
	return bones.find(skeleton.find_bone(value))
