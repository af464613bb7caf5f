## Trails a node. Dragging or the right stick turns the view, and the node with it, so that its keys follow.
extends Node3D

const RADIANS_PER_PIXEL: float = 0.006
const STICK_PIXELS_PER_SECOND: float = 450.0
## In a second. At the player's 5 m/s, the view trails by half a metre.
const CATCH_UP_RATE: float = 10.0
const EYE_LEVEL: Vector3 = Vector3(0, 1.05, 0)

@export var target: Node3D

## With physics interpolation, a node should move only in a tick, so input waits here for the next.
@onready var _wanted_rotation: Vector3 = rotation


func _physics_process(delta: float) -> void:
	position = (target.position + EYE_LEVEL).lerp(position, exp(-CATCH_UP_RATE * delta))
	_turn(Input.get_vector("look_left", "look_right", "look_up", "look_down") * STICK_PIXELS_PER_SECOND * delta)
	rotation = _wanted_rotation
	target.rotation.y = rotation.y


func _unhandled_input(event: InputEvent) -> void:
	var motion: InputEventMouseMotion = event as InputEventMouseMotion
	if motion != null and motion.button_mask != 0:
		_turn(motion.relative)


func _turn(pixels: Vector2) -> void:
	_wanted_rotation.y -= pixels.x * RADIANS_PER_PIXEL
	_wanted_rotation.x = clampf(_wanted_rotation.x - pixels.y * RADIANS_PER_PIXEL, -1.2, 0.1)
