# Drives a Skeleton with motion that a Saunter model generates. Saunter's docs/godot.md is the manual.
tool
class_name SaunterAnimator, "res://addons/saunter/icon.svg"
extends Node

# `position` is on the ground, in the world.
signal footstep(foot, position)

enum Foot { LEFT, RIGHT }
enum ProcessMode { PHYSICS, IDLE, MANUAL }
enum RootMotion { MOVE_BODY, REPORT, FOLLOW_BODY }
enum Steering { DRIVE, VELOCITY, DESTINATION }

const NATURAL_SPEED: float = -1.0

const _NativeCharacter: NativeScript = preload("internal/native_character.gdns")
const _Ground: GDScript = preload("internal/ground.gd")
const _Rig: GDScript = preload("internal/rig.gd")
const _RootSync: GDScript = preload("internal/root_sync.gd")
const _SetupCheck: GDScript = preload("internal/setup_check.gd")
const _STYLES: String = "styles/"

export var model: Resource setget set_model
export var skeleton_path: NodePath setget set_skeleton_path
export var body_path: NodePath = @".." setget set_body_path
export(String, MULTILINE) var mapping: String setget set_mapping
export var active: bool = true setget set_active
export(ProcessMode) var process_mode: int = ProcessMode.PHYSICS setget set_process_mode
export(RootMotion) var root_motion: int = RootMotion.MOVE_BODY
export(Steering) var steering: int = Steering.DRIVE
export(float, -1, 5, 0.01) var speed: float = NATURAL_SPEED
export(float, -180, 180, 0.1) var turn_rate_degrees: float = 0.0
export var velocity: Vector3
export var destination: Vector3
export var random_seed: int = 1 setget set_random_seed
export(float, 0, 2, 0.01) var variation: float = 1.0
export var foot_lock: bool = true
export var auto_gait: bool = true
export(int, 1, 4) var step_interval: int = 1
export(int, LAYERS_3D_PHYSICS) var ground_mask: int = 1
export(float, 0.1, 5, 0.01) var ground_reach: float = 0.75

var _weights: Dictionary = {}
var _is_set_up: bool = false
var _error: String
var _character: Reference
var _rig: _Rig
var _ground: _Ground
var _command: Array
var _gaze: Array


func _ready() -> void:
	set_process_mode(process_mode)


func _exit_tree() -> void:
	_invalidate()


func _process(delta: float) -> void:
	advance(delta)


func _physics_process(delta: float) -> void:
	advance(delta)


# Call it yourself when process_mode is MANUAL.
func advance(delta: float) -> void:
	if not active or not _set_up():
		return
	var lift: float = 0.0
	_configure()
	if Engine.editor_hint:
		_send_command()
	elif root_motion == RootMotion.FOLLOW_BODY:
		_character.call("follow", _rig.body.global_transform.origin, _rig.heading())
		_command = []
	else:
		# A body that the game moves rests on its collision shape, which is not quite where the feet find the ground.
		var has_own_height: bool = root_motion == RootMotion.REPORT and ground_mask != 0
		lift = _RootSync.root_to_body(_character, _rig, ground_reach / 2 if has_own_height else 0.0)
		_send_command()

	_character.call("update", delta)
	_rig.show_pose(_character.call("local_pose"), lift)
	if Engine.editor_hint:
		return
	if root_motion == RootMotion.MOVE_BODY:
		_RootSync.body_to_root(_character, _rig)
	for step in _character.call("footsteps"):
		emit_signal("footstep", step[0], step[1])


# Reads the skeleton again, and starts from the seed where the body now is.
func restart() -> void:
	_invalidate()


func fade_to(style: String, seconds: float = 0.5) -> void:
	set_style_weights({style: 1.0}, seconds)


# Weights by style name, in any letter case. A style that is left out gets 0.
func set_style_weights(weights: Dictionary, fade_seconds: float = 0.0) -> void:
	var names: Array = _style_names()
	var chosen: Dictionary = {}
	for style in weights:
		var known: String = style if names.empty() else _find_style(style)
		if not known:
			push_error('%s: there is no style "%s"; choose from %s' % [name, style, PoolStringArray(names).join(", ")])
			return
		chosen[known] = float(weights[style])
	_weights = chosen
	_send_weights(fade_seconds)


# The weights now, part of the way through any fade. They sum to 1.
func get_style_weights() -> Dictionary:
	var result: Dictionary = {}
	if _set_up():
		var weights: Array = _character.call("style_weights")
		for style in _style_names():
			result[style] = weights[result.size()]
	return result


# Turns the spine and the head towards a point of the world, until the next call. A weight of 0 lets go.
func look_at(point: Vector3, weight: float = 1.0) -> void:
	_gaze = [point, weight]
	_send_gaze()


# The last advance's movement, in the body's own space: global_transform *= get_root_motion_transform().
func get_root_motion_transform() -> Transform:
	if _character == null:
		return Transform()
	return _rig.body_in_root.affine_inverse() * _character.call("root_motion") * _rig.body_in_root


func get_state() -> Dictionary:
	return _character.call("state") if _set_up() else {}


# Which bone plays each part, as text to edit and put in `mapping`.
func get_mapping_in_use() -> String:
	return _character.call("mapping") if _set_up() else ""


func set_model(value: Resource) -> void:
	if model != null:
		model.disconnect("changed", self, "_on_model_changed")
	model = value
	if model != null:
		var _status: int = model.connect("changed", self, "_on_model_changed")
	_on_model_changed()


func set_skeleton_path(value: NodePath) -> void:
	skeleton_path = value
	_invalidate()


func set_body_path(value: NodePath) -> void:
	body_path = value
	_invalidate()


func set_mapping(value: String) -> void:
	mapping = value
	_invalidate()


func set_random_seed(value: int) -> void:
	random_seed = value
	_invalidate()


func set_active(value: bool) -> void:
	active = value
	if Engine.editor_hint:
		_invalidate()


func set_process_mode(value: int) -> void:
	process_mode = value
	set_physics_process(value == ProcessMode.PHYSICS)
	set_process(value == ProcessMode.IDLE)
	update_configuration_warning()


func _get_property_list() -> Array:
	var properties: Array = []
	for style in _style_names():
		properties.append(
			{"name": _STYLES + style, "type": TYPE_REAL, "hint": PROPERTY_HINT_RANGE, "hint_string": "0,1,0.01"}
		)
	return properties


func _get(property: String):  # Variant
	return _weights.get(property.trim_prefix(_STYLES), 0.0) if property.begins_with(_STYLES) else null


func _set(property: String, value) -> bool:  # Variant
	if not property.begins_with(_STYLES):
		return false
	_weights[property.trim_prefix(_STYLES)] = float(value)
	_send_weights(0.0)
	update_configuration_warning()
	return true


func _get_configuration_warning() -> String:
	# The editor asks again when the scene changes, which may have mended the set-up.
	if _error:
		_is_set_up = false
	return _warnings().join("\n") if _set_up() else _error


func _warnings() -> PoolStringArray:
	var warnings: PoolStringArray = (_character.call("warnings") as String).split("\n", false)
	warnings += _SetupCheck.of_abilities(model.get("_native"))
	warnings += _SetupCheck.of_size(_rig.height)
	warnings += _SetupCheck.of_styles(_weights, _style_names())
	warnings += _SetupCheck.of_rivals(_rig.body, _rig.skeleton)
	if ground_mask != 0 and process_mode == ProcessMode.IDLE:
		warnings.append("Ray casts are only safe in the physics step. Set Process Mode to Physics, or clear Ground Mask.")
	return warnings


func _on_model_changed() -> void:
	_invalidate()
	property_list_changed_notify()


func _invalidate() -> void:
	if Engine.editor_hint and _rig != null:
		_rig.show_rest()
	_character = null
	_rig = null
	_is_set_up = false
	update_configuration_warning()


# Creates the character on first use, when the skeleton and every property are in place. Returns whether there is one.
func _set_up() -> bool:
	if _rig != null and _rig.is_stale():
		_invalidate()
	if not _is_set_up and is_inside_tree():
		_is_set_up = true
		_error = _create_character()
		if _error and not Engine.editor_hint:
			push_error("%s: %s" % [get_path(), _error])
	return _character != null


func _create_character() -> String:
	var skeleton: Node = get_node_or_null(skeleton_path)
	var body: Node = get_node_or_null(body_path)
	var error: String = _SetupCheck.error(model, skeleton, body)
	if error:
		return error
	var rig: _Rig = _Rig.new(skeleton, body)
	var character: Reference = _NativeCharacter.new()
	error = character.call("create", model.get("_native"), rig.joints, mapping, random_seed)
	if error:
		return ("Mapping, " if error.begins_with("line ") else "The skeleton cannot be driven: ") + error
	rig.keep_facing(character.call("mapping"))

	_character = character
	_rig = rig
	_ground = _Ground.new(body)
	_command = []
	_send_weights(0.0)
	_character.call("configure", variation, foot_lock, auto_gait, step_interval)
	_character.call("reset")
	_character.call("teleport", _rig.body.global_transform.origin, _rig.heading())
	_send_gaze()
	return ""


func _configure() -> void:
	_ground.mask = ground_mask
	_ground.reach = ground_reach
	_character.call("set_ground", _ground if ground_mask != 0 and not Engine.editor_hint else null)
	_character.call("configure", variation, foot_lock, auto_gait, step_interval)


# A command holds until the next, so only a change is sent.
func _send_command() -> void:
	var command: Array = ["drive", [speed, deg2rad(turn_rate_degrees)]]
	if steering == Steering.VELOCITY:
		command = ["steer", [velocity]]
	elif steering == Steering.DESTINATION:
		command = ["walk_to", [destination, speed]]
	if command != _command:
		_command = command
		_character.callv(command[0], command[1])


func _send_weights(fade_seconds: float) -> void:
	if _character != null:
		var weights: Array = []
		for style in _style_names():
			weights.append(_weights.get(style, 0.0))
		_character.call("set_style_weights", weights, fade_seconds)


# It is kept here too, since the character is made late, and again whenever the set-up changes.
func _send_gaze() -> void:
	if _character != null and not _gaze.empty():
		var error: String = _character.callv("look_at", _gaze)
		if error:
			push_error("%s: %s" % [name, error])


func _style_names() -> Array:
	return Array((model as SaunterModel).get_style_names()) if model is SaunterModel else []


func _find_style(spelling: String) -> String:
	for style in _style_names():
		if spelling.nocasecmp_to(style) == 0:
			return style
	return ""
