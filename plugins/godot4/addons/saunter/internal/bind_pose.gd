## The pose in which a skeleton's mesh was skinned. An importer takes the rests from the pose that the file was saved
## in, which may be the middle of an animation.
@tool
extends RefCounted

## Differences of rotation and scale, as shares of the size. Below the first is rounding; the second is beyond a lean.
const SAME: float = 0.001
const FAR: float = 0.5


## By bone, in the skeleton's space. `order` has parents first.
static func of(skeleton: Skeleton3D, order: PackedInt32Array) -> Dictionary[int, Transform3D]:
	var binds: Dictionary[int, Transform3D] = _largest_skin(skeleton)
	var places: Array[Transform3D] = []
	for bone: int in order:
		if binds.has(bone):
			places.append(skeleton.get_bone_global_rest(bone) * binds[bone])
	var is_posed: bool = places.any(func(place: Transform3D) -> bool: return _difference(place, places[0]) > SAME)
	var mesh_place: Transform3D = _without_lean(places[0], skeleton) if is_posed else Transform3D.IDENTITY

	var pose: Dictionary[int, Transform3D] = {-1: Transform3D.IDENTITY}
	for bone: int in order:
		if is_posed and binds.has(bone):
			pose[bone] = mesh_place * binds[bone].affine_inverse()
		else:
			pose[bone] = pose[skeleton.get_bone_parent(bone)] * skeleton.get_bone_rest(bone)
	return pose


## The inverse bind matrices, by bone.
static func _largest_skin(skeleton: Skeleton3D) -> Dictionary[int, Transform3D]:
	var largest: Dictionary[int, Transform3D] = {}
	for mesh: MeshInstance3D in skeleton.find_children("*", "MeshInstance3D", false, false):
		var binds: Dictionary[int, Transform3D] = {}
		for index: int in mesh.skin.get_bind_count() if mesh.skin != null else 0:
			var name: String = mesh.skin.get_bind_name(index)
			var bone: int = skeleton.find_bone(name) if name else mesh.skin.get_bind_bone(index)
			if bone >= 0 and mesh.skin.get_bind_pose(index).basis.determinant() != 0.0:
				binds[bone] = mesh.skin.get_bind_pose(index)
		if binds.size() > largest.size():
			largest = binds
	return largest


## A posed top bone leans. The mesh most likely stood on the skeleton's node, or on one above it.
static func _without_lean(leaning: Transform3D, skeleton: Skeleton3D) -> Transform3D:
	var best: Transform3D = leaning
	var least: float = FAR
	var node: Node3D = skeleton
	while node != null:
		var place: Transform3D = skeleton.global_transform.affine_inverse() * node.global_transform
		if _difference(place, leaning) < least - SAME:
			best = place
			least = _difference(place, leaning)
		node = node.get_parent_node_3d()
	return best


static func _difference(a: Transform3D, b: Transform3D) -> float:
	var shares: Vector3 = Vector3.ZERO
	for axis: int in 3:
		shares[axis] = a.basis[axis].distance_to(b.basis[axis]) / b.basis[axis].length()
	return (shares.x + shares.y + shares.z) / 3.0
