# Steers with the keys or a stick, relative to the camera. With no input for a while, it walks a tour of the level.
extends KinematicBody

const TOUR: Array = [Vector3(0, 0, -6), Vector3(7, 0, -3), Vector3(3, 0, 4), Vector3(-3, 0, 2)]
const PATIENCE_SECONDS: float = 10.0

# An imported scene with a Skeleton, to use in place of the mannequin.
export var character: PackedScene

var _idle_seconds: float = PATIENCE_SECONDS
var _stop: int = 0

onready var animator: SaunterAnimator = $SaunterAnimator


func _ready() -> void:
	if character != null:
		var instance: Node = character.instance()
		$Figure.free()
		add_child(instance)
		animator.skeleton_path = animator.get_path_to(_find_skeleton(instance))


func _physics_process(delta: float) -> void:
	var stick: Vector3 = _stick()
	_idle_seconds = 0.0 if stick else _idle_seconds + delta
	if _idle_seconds < PATIENCE_SECONDS:
		var top_speed: float = animator.get_state().get("max_speed" if _is_hurrying() else "natural_speed", 0.0)
		var view: Vector3 = get_viewport().get_camera().global_transform.basis.z
		animator.steering = SaunterAnimator.Steering.VELOCITY
		animator.velocity = stick.rotated(Vector3.UP, atan2(view.x, view.z)) * top_speed
	else:
		if translation.distance_to(TOUR[_stop]) < 1.2:
			_stop = (_stop + 1) % TOUR.size()
		animator.steering = SaunterAnimator.Steering.DESTINATION
		animator.destination = TOUR[_stop]


func _stick() -> Vector3:
	var stick: Vector2 = Vector2(Input.get_joy_axis(0, JOY_ANALOG_LX), Input.get_joy_axis(0, JOY_ANALOG_LY))
	if stick.length() < 0.2:
		stick = Vector2(_held("ui_right", KEY_D) - _held("ui_left", KEY_A), _held("ui_down", KEY_S) - _held("ui_up", KEY_W))
	stick = stick.clamped(1.0)
	return Vector3(stick.x, 0, stick.y)


func _held(action: String, key: int) -> float:
	return 1.0 if Input.is_action_pressed(action) or Input.is_key_pressed(key) else 0.0


func _is_hurrying() -> bool:
	return Input.is_key_pressed(KEY_SHIFT) or Input.is_joy_button_pressed(0, JOY_XBOX_A)


func _find_skeleton(root: Node) -> Node:
	var nodes: Array = [root]
	for node in nodes:
		if node is Skeleton:
			return node
		for child in node.get_children():
			nodes.append(child)
	return root
