# A Skeleton as the runtime sees it: parents first, in metres and without scale, standing under a body.
tool
extends Reference

const BindPose: GDScript = preload("bind_pose.gd")

var skeleton: Skeleton
var body: Spatial
# [name, parent, translation, rotation] for each joint.
var joints: Array = []
# From the lowest joint to the highest, in metres.
var height: float
# The body in the frame of the runtime's root, which faces +Z.
var body_in_root: Transform

var _bones: Array = []
var _positions: Array = []
# A bone's pose is _before * the runtime's local transform * _after.
var _before: Array = []
var _after: Array = []
var _root_to_skeleton: Transform
var _forward: Vector3
var _measured_basis: Basis


func _init(driven: Skeleton, moved: Spatial) -> void:
	skeleton = driven
	body = moved
	_measured_basis = skeleton.global_transform.basis
	var joint_of: Dictionary = {-1: -1}
	for bone in skeleton.get_bone_count():
		_add_after_parents(bone, joint_of)

	var bound: Array = BindPose.of(skeleton, _bones, body)
	var unturn: Transform = Transform(Basis(Vector3.UP, -_heading(body.global_transform.basis.z)))
	body_in_root = unturn * Transform(body.global_transform.basis)
	var rigid: Array = []
	var extent: AABB = AABB(bound[0].origin, Vector3())
	for bone in _bones:
		var scaled: Transform = unturn * bound[bone]
		var parent: int = joint_of[skeleton.get_bone_parent(bone)]
		var placed: Transform = Transform(Basis(scaled.basis.get_rotation_quat()), scaled.origin)
		var local: Transform = placed if parent < 0 else rigid[parent].inverse() * placed
		var unrest: Transform = skeleton.get_bone_rest(bone).affine_inverse()
		if skeleton.is_bone_rest_disabled(bone):
			unrest = Transform()
		joints.append([skeleton.get_bone_name(bone), parent, local.origin, local.basis.get_rotation_quat()])
		rigid.append(placed)
		_positions.append(placed.origin)
		_after.append(Transform(placed.basis.inverse() * scaled.basis))
		_before.append(unrest if parent < 0 else unrest * _after[parent].affine_inverse())
		extent = extent.expand(bound[bone].origin)
	height = extent.size.y


# The runtime turns every rig to face +Z. This turns it back, so that it walks the way it faces in the editor.
func keep_facing(mapping: String) -> void:
	var leftwards: Vector3 = Vector3()
	for part in ["hip", "shoulder"]:
		var left: int = _mapped_joint(mapping, "left_" + part)
		var right: int = _mapped_joint(mapping, "right_" + part)
		if left >= 0 and right >= 0:
			leftwards += _positions[left] - _positions[right]
	var facing: float = stepify(_heading(leftwards.cross(Vector3.UP)), PI / 2) if leftwards else 0.0
	body_in_root = body_in_root.rotated(Vector3.UP, -facing)
	_forward = body_in_root.basis.inverse().z
	_root_to_skeleton = (body_in_root * BindPose.relative(skeleton, body)).affine_inverse()


func is_stale() -> bool:
	if not (is_instance_valid(skeleton) and is_instance_valid(body) and skeleton.is_inside_tree()):
		return true
	var was_edited: bool = Engine.editor_hint and skeleton.global_transform.basis != _measured_basis
	return was_edited or skeleton.get_bone_count() != _bones.size()


# The way that the character faces in the world: 0 is +Z.
func heading() -> float:
	return _heading(body.global_transform.basis * _forward)


# `lift` is how far the runtime's root is above the body.
func show_pose(pose: Array, lift: float) -> void:
	var top: Transform = _root_to_skeleton.translated(Vector3.UP * lift)
	for joint in _bones.size():
		var local: Transform = pose[joint] if joints[joint][1] >= 0 else top * pose[joint]
		skeleton.set_bone_pose(_bones[joint], _before[joint] * local * _after[joint])


func show_rest() -> void:
	for bone in skeleton.get_bone_count() if is_instance_valid(skeleton) else 0:
		skeleton.set_bone_pose(bone, Transform())


func _add_after_parents(bone: int, joint_of: Dictionary) -> void:
	if not joint_of.has(bone):
		_add_after_parents(skeleton.get_bone_parent(bone), joint_of)
		joint_of[bone] = _bones.size()
		_bones.append(bone)


func _mapped_joint(mapping: String, part: String) -> int:
	for joint in joints.size():
		for value in [joints[joint][0] + "\n", "#%d " % joint]:
			if "\n%s = %s" % [part, value] in mapping:
				return joint
	return -1


static func _heading(direction: Vector3) -> float:
	return atan2(direction.x, direction.z)
