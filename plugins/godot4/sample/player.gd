## An ordinary third-person controller. It tells the SaunterAnimator nothing about its movement: that node watches it.
extends CharacterBody3D

## Metres a second, and for the last, metres a second squared.
const WALK_SPEED: float = 1.3
const SPRINT_SPEED: float = 3.6
const JUMP_SPEED: float = 4.0
const ACCELERATION: float = 10.0
## Radians a second.
const TURN_RATE: float = 8.0
## How long the arm takes to rise or drop, in seconds.
const ARM_SECONDS: float = 0.2

## The AnimationTree's share of the right arm.
var _arm: float = 0.0

@onready var _figure: Node3D = $Mannequin
@onready var _animator: SaunterAnimator = $Mannequin/Skeleton3D/SaunterAnimator
@onready var _tree: AnimationTree = $Mannequin/AnimationTree


func _physics_process(delta: float) -> void:
	var view: Vector3 = get_viewport().get_camera_3d().global_basis.z
	var view_heading: float = atan2(view.x, view.z)
	var stick: Vector2 = Input.get_vector("left", "right", "forward", "back")
	var direction: Vector3 = Vector3(stick.x, 0.0, stick.y).rotated(Vector3.UP, view_heading)
	var wanted: Vector3 = direction * (SPRINT_SPEED if Input.is_action_pressed("sprint") else WALK_SPEED)
	wanted.y = velocity.y
	velocity = velocity.move_toward(wanted, ACCELERATION * delta)
	if not is_on_floor():
		velocity += get_gravity() * delta
	elif Input.is_action_just_pressed("jump"):
		velocity.y = JUMP_SPEED
	move_and_slide()

	var is_aiming: bool = Input.is_action_pressed("aim")
	if is_aiming or stick:
		var heading: float = view_heading + PI if is_aiming else atan2(direction.x, direction.z)
		_figure.rotation.y = rotate_toward(_figure.rotation.y, heading, TURN_RATE * delta)
	_use_arm(is_aiming, Input.is_action_pressed("wave"), delta)


func _use_arm(is_aiming: bool, is_waving: bool, delta: float) -> void:
	if is_aiming or is_waving:
		_tree.set("parameters/Arm/blend_amount", 0.0 if is_aiming else 1.0)
	_arm = move_toward(_arm, 1.0 if is_aiming or is_waving else 0.0, delta / ARM_SECONDS)
	_animator.bone_mask["RightUpperArm"] = 1.0 - smoothstep(0.0, 1.0, _arm)
