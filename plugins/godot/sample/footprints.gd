# Leaves a mark for each footstep signal.
extends MultiMeshInstance

var _count: int = 0


func _on_footstep(_foot: int, position: Vector3) -> void:
	multimesh.set_instance_transform(_count % multimesh.instance_count, Transform(Basis(), position))
	_count += 1
	multimesh.visible_instance_count = int(min(_count, multimesh.instance_count))
