# Finds the ground for the runtime with ray casts.
tool
extends Reference

var mask: int
var reach: float

var _world: World
var _own_bodies: Array = []


func _init(body: Spatial) -> void:
	_world = body.get_world()
	_exclude(body)


# [height, normal], or [] where there is no ground.
func under(point: Vector3) -> Array:
	var span: Vector3 = Vector3.UP * reach
	var hit: Dictionary = _world.direct_space_state.intersect_ray(point + span, point - span, _own_bodies, mask)
	return [hit["position"].y, hit["normal"]] if hit else []


func _exclude(node: Node) -> void:
	if node is PhysicsBody:
		_own_bodies.append((node as PhysicsBody).get_rid())
	for child in node.get_children():
		_exclude(child)
