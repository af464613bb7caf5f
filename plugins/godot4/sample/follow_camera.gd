## Trails a node. Dragging or the right stick turns the view.
extends Node3D

const RADIANS_PER_PIXEL: float = 0.006
const STICK_PIXELS_PER_SECOND: float = 450.0
const EYE_LEVEL: Vector3 = Vector3(0, 1.05, 0)

@export var target: Node3D


func _physics_process(delta: float) -> void:
	position = (target.position + EYE_LEVEL).lerp(position, exp(-6.0 * delta))
	_turn(Input.get_vector("look_left", "look_right", "look_up", "look_down") * STICK_PIXELS_PER_SECOND * delta)


func _unhandled_input(event: InputEvent) -> void:
	var motion: InputEventMouseMotion = event as InputEventMouseMotion
	if motion != null and motion.button_mask != 0:
		_turn(motion.relative)


func _turn(pixels: Vector2) -> void:
	rotation.y -= pixels.x * RADIANS_PER_PIXEL
	rotation.x = clampf(rotation.x - pixels.y * RADIANS_PER_PIXEL, -1.2, 0.1)
