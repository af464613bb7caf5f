## Turns the figure the way that its body goes. Without this it would keep the body's facing, and strafe.
extends Node3D

## Radians a second: an about-turn takes a running step.
const TURN_RATE: float = 8.0
## Metres a second. Below this, the way that the body goes is only noise.
const LEAST_SPEED: float = 0.1

## It then faces the body's own forward, which is -Z.
var is_aiming: bool = false

@onready var _body: CharacterBody3D = get_parent()
@onready var _heading: float = global_rotation.y


func _physics_process(delta: float) -> void:
	var way: Vector3 = -_body.global_basis.z if is_aiming else _body.velocity
	if Vector2(way.x, way.z).length() > LEAST_SPEED:
		_heading = rotate_toward(_heading, atan2(way.x, way.z), TURN_RATE * delta)
	global_rotation.y = _heading
