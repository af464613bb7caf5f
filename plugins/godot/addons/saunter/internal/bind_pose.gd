# The pose in which a Skeleton's mesh was skinned. An importer takes the bones' rests from the pose that the file
# was saved in, which may be the middle of an animation.
tool
extends Reference

const SAME: float = 0.001
const FAR: float = 0.5


# Each bone's transform on the world's axes, from the body's origin. `order` has parents first.
static func of(skeleton: Skeleton, order: Array, body: Spatial) -> Array:
	var to_body: Transform = Transform(body.global_transform.basis) * relative(skeleton, body)
	var rests: Array = _chain(skeleton, order, to_body, {})
	var binds: Dictionary = _largest_skin(skeleton)
	var places: Array = []
	for bone in order:
		if binds.has(bone):
			places.append(rests[bone] * binds[bone])

	var is_posed: bool = false
	for place in places:
		is_posed = is_posed or _difference(place, places[0]) > SAME
	if not is_posed:
		return rests

	var mesh_place: Transform = _level_place(places[0], skeleton, body)
	for bone in binds:
		binds[bone] = mesh_place * binds[bone].affine_inverse()
	return _chain(skeleton, order, to_body, binds)


static func relative(node: Spatial, ancestor: Spatial) -> Transform:
	var parent: Spatial = node.get_parent_spatial()
	if node == ancestor or parent == null:
		return Transform()
	return relative(parent, ancestor) * node.transform


static func _chain(skeleton: Skeleton, order: Array, to_body: Transform, known: Dictionary) -> Array:
	var result: Array = []
	result.resize(order.size())
	for bone in order:
		var parent: int = skeleton.get_bone_parent(bone)
		result[bone] = known.get(bone, (to_body if parent < 0 else result[parent]) * skeleton.get_bone_rest(bone))
	return result


# The inverse bind matrices by bone.
static func _largest_skin(skeleton: Skeleton) -> Dictionary:
	var largest: Dictionary = {}
	for child in skeleton.get_children():
		var skin: Skin = child.skin if child is MeshInstance else null
		var binds: Dictionary = {}
		for index in skin.get_bind_count() if skin else 0:
			var name: String = skin.get_bind_name(index)
			var bone: int = skeleton.find_bone(name) if name else skin.get_bind_bone(index)
			if bone >= 0 and bone < skeleton.get_bone_count() and skin.get_bind_pose(index).basis.determinant() != 0:
				binds[bone] = skin.get_bind_pose(index)
		if binds.size() > largest.size():
			largest = binds
	return largest


# A posed top bone leans. The skeleton's node, or one above it, is likely to be where the mesh stood.
static func _level_place(leaning: Transform, skeleton: Skeleton, body: Spatial) -> Transform:
	var best: Transform = leaning
	var least: float = FAR
	var node: Spatial = skeleton
	while node != null:
		var place: Transform = Transform(body.global_transform.basis) * relative(node, body)
		if _difference(place, leaning) < least - SAME:
			best = place
			least = _difference(place, leaning)
		node = null if node == body else node.get_parent_spatial()
	return best


# In rotation and scale, as a share of the size of `b`.
static func _difference(a: Transform, b: Transform) -> float:
	var sum: float = 0.0
	for axis in 3:
		sum += a.basis[axis].distance_to(b.basis[axis]) / b.basis[axis].length()
	return sum / 3.0
