## A platform that goes back and forth.
extends AnimatableBody3D

@export var travel: Vector3 = Vector3(0, 0, -4)
@export var round_trip_seconds: float = 10.0

var _seconds: float = 0.0

@onready var _start: Vector3 = position


func _physics_process(delta: float) -> void:
	_seconds += delta
	position = _start + travel * (1.0 - cos(TAU * _seconds / round_trip_seconds)) / 2.0
