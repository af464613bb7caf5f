## A platform that goes up and down, and waits at each end.
extends AnimatableBody3D

@export var travel: Vector3 = Vector3(0, 1.5, 0)
@export var travel_seconds: float = 2.5
@export var wait_seconds: float = 2.0

var _seconds: float = 0.0

@onready var _start: Vector3 = position


func _physics_process(delta: float) -> void:
	_seconds += delta
	var along: float = pingpong(_seconds, travel_seconds + wait_seconds) - wait_seconds / 2.0
	position = _start + travel * smoothstep(0.0, travel_seconds, along)
