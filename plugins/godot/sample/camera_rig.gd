# Trails a node. Dragging turns the view, and the wheel zooms.
extends Spatial

export var target_path: NodePath

onready var _target: Spatial = get_node(target_path)
onready var _camera: Camera = $Camera


func _physics_process(delta: float) -> void:
	translation = translation.linear_interpolate(_target.translation + Vector3.UP * 0.95, 1 - exp(-5 * delta))


func _unhandled_input(event: InputEvent) -> void:
	var drag: InputEventMouseMotion = event as InputEventMouseMotion
	var click: InputEventMouseButton = event as InputEventMouseButton
	if drag != null and drag.button_mask != 0:
		rotation.y -= drag.relative.x * 0.006
		rotation.x = clamp(rotation.x - drag.relative.y * 0.006, -1.3, 0.05)
	elif click != null and click.pressed and click.button_index in [BUTTON_WHEEL_UP, BUTTON_WHEEL_DOWN]:
		var zoom: float = 0.9 if click.button_index == BUTTON_WHEEL_UP else 1.1
		_camera.translation.z = clamp(_camera.translation.z * zoom, 2, 14)
