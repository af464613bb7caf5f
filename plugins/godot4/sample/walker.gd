## Walks from stop to stop by a NavigationAgent3D. Like the player, it tells its animator nothing of its movement.
extends CharacterBody3D

## Metres a second squared: an unhurried person's.
const ACCELERATION: float = 3.0

@export var style: String = "normal"
@export_range(0.1, 5, 0.01, "suffix:m/s") var speed: float = 1.2
## In the world. After the last comes the first again.
@export var stops: PackedVector3Array

var stops_reached: int = 0

@onready var _agent: NavigationAgent3D = $NavigationAgent3D
@onready var _animator: SaunterAnimator = $Mannequin/Skeleton3D/SaunterAnimator


func _ready() -> void:
	_animator.styles = {style: 1.0}
	_animator.random_seed = get_index()
	_agent.target_position = stops[0]
	_agent.target_reached.connect(_go_on, CONNECT_DEFERRED)


func _physics_process(delta: float) -> void:
	var way: Vector3 = _agent.get_next_path_position() - global_position
	var wanted: Vector3 = Vector3(way.x, 0.0, way.z).normalized() * speed
	wanted.y = velocity.y
	velocity = velocity.move_toward(wanted, ACCELERATION * delta)
	if not is_on_floor():
		velocity += get_gravity() * delta
	move_and_slide()


func _go_on() -> void:
	stops_reached += 1
	_agent.target_position = stops[stops_reached % stops.size()]
