## Hands the right arm to the AnimationTree, to aim or to wave.
extends Node

const Figure: GDScript = preload("figure.gd")
## How long the arm takes to rise or drop, in seconds.
const RISE_SECONDS: float = 0.2

## The AnimationTree's share of the arm.
var _share: float = 0.0

@onready var _figure: Figure = $"../Mannequin"
@onready var _animator: SaunterAnimator = $"../Mannequin/Skeleton3D/SaunterAnimator"
@onready var _tree: AnimationTree = $"../Mannequin/AnimationTree"


func _physics_process(delta: float) -> void:
	_figure.is_aiming = Input.is_action_pressed("aim")
	var is_raised: bool = _figure.is_aiming or Input.is_action_pressed("wave")
	if is_raised:
		_tree.set("parameters/Arm/blend_amount", 0.0 if _figure.is_aiming else 1.0)
	_share = move_toward(_share, 1.0 if is_raised else 0.0, delta / RISE_SECONDS)
	_animator.bone_mask["RightUpperArm"] = 1.0 - smoothstep(0.0, 1.0, _share)
