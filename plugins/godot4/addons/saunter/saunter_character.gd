@tool
class_name SaunterCharacter
extends RefCounted
## One generated character, with no node: the calls of saunter.h, which documents each.
##
## It starts at the origin, walking along +Z. A call that fails logs why and changes nothing.

## A foot has landed, at this point of the world.
signal footstep(foot: Foot, position: Vector3)
## A jump or a fall has begun. [param speed] is upwards.
signal took_off(position: Vector3, speed: float)
## It has ended. [param speed] is downwards.
signal landed(position: Vector3, speed: float)

enum Foot { LEFT, RIGHT }
enum Sampling { MEAN_FIELD, GIBBS }
enum _EventKind { TAKE_OFF, LANDING }

## As a speed: the style's own pace.
const NATURAL_SPEED: float = -1.0

const _Backend: GDScript = preload("backends/backend.gd")
const _Handle: GDScript = preload("backends/handle.gd")
const _Wire: GDScript = preload("backends/wire.gd")

var _handle: _Handle
var _retarget: _Handle
var _error: String
var _style_names: PackedStringArray
var _descriptor_names: PackedStringArray
var _model_joint_names: PackedStringArray
var _hidden_count: int
var _joint_count: int
var _mapping: String
var _warnings: PackedStringArray


## [param joints] is a humanoid to drive in place of the model's skeleton: parents first, each a Dictionary of its
## "name", its "parent" or -1, and its unscaled "rest" in its parent's frame. [param mapping] is a mapping file's text.
func _init(model: SaunterModel, random_seed: int = 1, joints: Array[Dictionary] = [], mapping: String = "") -> void:
	_error = model.get_error() if model != null else "there is no model"
	if _error:
		return
	_style_names = model.get_style_names()
	_descriptor_names = PackedStringArray(model.get_descriptors().keys())
	_model_joint_names = model.get_joint_names()
	_hidden_count = model.get_info()["hidden_count"]
	_joint_count = joints.size() if joints else _model_joint_names.size()
	_retarget = _find_retarget(model, joints, mapping) if joints else null
	if _error:
		return
	var arguments: Array = [model._open().id, _retarget.id if _retarget != null else 0, 0, _Wire.halves(random_seed)]
	var handle: _Handle = _Handle.new("character_create", arguments, "character_destroy")
	_error = handle.error
	_handle = handle if handle.is_valid() else null


## Why it could not be created, or else why its last call failed, or "".
func get_error() -> String:
	return _error


func get_joint_count() -> int:
	return _joint_count


## Which of its joints plays each part, as the text of a mapping file.
func get_mapping() -> String:
	return _mapping


## A line for each limb that was not found, and stays at rest.
func get_warnings() -> PackedStringArray:
	return _warnings


## "variation", "agility" and the other fields of saunter_settings.
func get_settings() -> Dictionary:
	return _Wire.unpack_struct(_Wire.SETTINGS, _invoke("character_get_settings"))


## Changes those that are given.
func set_settings(changes: Dictionary) -> void:
	var settings: Dictionary = get_settings()
	var names: PackedStringArray = PackedStringArray(settings.keys())
	for name: String in changes:
		var index: int = _find(names, name, "setting")
		if index < 0:
			return
		settings[names[index]] = changes[name]
	if settings:
		_send("character_set_settings", _Wire.pack_struct(_Wire.SETTINGS, settings))


func fade_to(style: String, seconds: float = 0.5) -> void:
	var index: int = _find(_style_names, style, "style")
	if index >= 0:
		_invoke("character_fade_to", [index, seconds])


## By style name, in any letter case. They are scaled to sum to 1, and a style that is left out gets 0.
func set_style_weights(weights: Dictionary, fade_seconds: float = 0.0) -> void:
	var values: PackedFloat32Array = _in_order(weights, _style_names, 0.0, "style")
	if not _error:
		_invoke("character_set_style_weights", [values, fade_seconds])


## The weights now, part of the way through any fade.
func get_style_weights() -> Dictionary[String, float]:
	var weights: Dictionary[String, float] = {}
	for weight: float in _invoke("character_get_style_weights", [_style_names.size()]).to_float32_array():
		weights[_style_names[weights.size()]] = weight
	return weights


## By name. One that is left out is the styles' own.
func set_descriptors(values: Dictionary) -> void:
	var ordered: PackedFloat32Array = _in_order(values, _descriptor_names, NAN, "descriptor")
	if not _error:
		_invoke("character_set_descriptors", [ordered])


## Holds the model's joints of these names at these local Quaternions, and the model moves the others to suit.
func set_clamps(rotations: Dictionary) -> void:
	var pose: Array = []
	var mask: PackedByteArray = []
	pose.resize(_model_joint_names.size() if rotations else 0)
	pose.fill([Vector3.ZERO, Quaternion.IDENTITY])
	mask.resize(pose.size())
	for name: String in rotations:
		var joint: int = _find(_model_joint_names, name, "joint")
		if joint < 0:
			return
		pose[joint] = [Vector3.ZERO, type_convert(rotations[name], TYPE_QUATERNION)]
		mask[joint] = 1
	_invoke("character_clamp", [pose.size(), pose, mask])


## Turns to this world direction and moves at this speed. Zero stops.
func steer(velocity: Vector3) -> void:
	_invoke("character_steer", [velocity])


## Moves at this world velocity while it faces this heading. Needs a model with "has_moves".
func move(velocity: Vector3, facing: float) -> void:
	_invoke("character_move", [velocity, facing])


## Metres and radians a second. A positive turn is to the left.
func drive(speed: float, turn_rate: float = 0.0) -> void:
	_invoke("character_drive", [speed, turn_rate])


## Walks there and stands.
func walk_to(point: Vector3, speed: float = NATURAL_SPEED) -> void:
	_invoke("character_walk_to", [point, speed])


## For a body that you move: give its latest state before every update. Needs a model with "has_moves".
func follow_body(position: Vector3, velocity: Vector3, facing: float, airborne: bool = false) -> void:
	var body: Dictionary = {"position": position, "velocity": velocity, "facing": facing, "airborne": airborne}
	_send("character_follow_body", _Wire.pack_struct(_Wire.BODY, body))


## The same for any model: it stays on the ground, and the heading counts only while it stands.
func follow(position: Vector3, heading: float) -> void:
	_invoke("character_follow", [position, heading])


## Turns the spine and the head towards a point of the world, until the next call. A weight of 0 lets go.
func look_at(point: Vector3, weight: float = 1.0) -> void:
	_invoke("character_look_at", [point, weight])


## For a lift or a ship: before an update, say how far its ground has carried and turned it since the last.
func carry(displacement: Vector3, turn: float = 0.0) -> void:
	_invoke("character_carry", [displacement, turn])


## Moves it at once, in mid-stride.
func teleport(position: Vector3, heading: float) -> void:
	_invoke("character_teleport", [position, heading])


## Starts again from the seed, keeping its styles, clamps, settings and ground.
func reset() -> void:
	_invoke("character_reset")


## [param ground] takes a point, and answers as [method PhysicsDirectSpaceState3D.intersect_ray] does: a Dictionary with
## a "position" and a "normal", or an empty one. With an empty Callable, the ground is level with the root.
func set_ground(ground: Callable) -> void:
	if _handle != null:
		_Backend.shared().set_ground(_handle.id, ground)
	_report("")


## Advances at any frame rate, and then emits the signals.
func update(delta: float) -> void:
	_invoke("character_update", [delta])
	_emit_events()


## Each joint in its parent's frame, and joints with no parent in the frame of the state's "root".
func get_local_pose() -> Array[Transform3D]:
	return _Wire.unpack_pose(_invoke("character_local_pose", [_joint_count]))


func get_world_pose() -> Array[Transform3D]:
	return _Wire.unpack_pose(_invoke("character_world_pose", [_joint_count]))


## "root", "velocity", "airborne" and the other fields of saunter_state.
func get_state() -> Dictionary:
	return _Wire.unpack_struct(_Wire.STATE, _invoke("character_get_state"))


## Each hidden unit's probability at the last step, for display.
func get_hidden_activity() -> PackedFloat32Array:
	return _invoke("character_hidden_activity", [_hidden_count]).to_float32_array()


## All that it is, but for its ground.
func save() -> PackedByteArray:
	var size: PackedByteArray = _invoke("character_saved_size")
	return _invoke("character_save", [size.decode_s32(0)]) if size else size


## It then goes on exactly as the saved character would. That one must have had the same model and leg length.
func restore(saved: PackedByteArray) -> Error:
	_invoke("character_restore", [saved])
	return ERR_INVALID_DATA if _error else OK


func _emit_events() -> void:
	while _handle != null:
		var event: Dictionary = _Wire.unpack_struct(_Wire.EVENT, _handle.invoke("character_poll_event"))
		if event.is_empty():
			break
		_emit_event(event["kind"], event["position"], event["speed"])
	while _handle != null:
		var step: Dictionary = _Wire.unpack_struct(_Wire.FOOTSTEP, _handle.invoke("character_poll_footstep"))
		if step.is_empty():
			break
		footstep.emit(step["foot"], step["position"])


func _emit_event(kind: int, position: Vector3, speed: float) -> void:
	if kind == _EventKind.TAKE_OFF:
		took_off.emit(position, speed)
	elif kind == _EventKind.LANDING:
		landed.emit(position, speed)


func _find_retarget(model: SaunterModel, joints: Array[Dictionary], mapping: String) -> _Handle:
	var rows: Array = []
	for joint: Dictionary in joints:
		if not (joint.get("parent") is int and joint.get("rest") is Transform3D):
			_error = 'joint %d needs an int as its "parent", and a Transform3D as its "rest"' % rows.size()
			return null
		var rest: Transform3D = joint["rest"]
		rows.append([str(joint.get("name", "")), joint["parent"], rest.origin, rest.basis.get_rotation_quaternion()])
	var retarget: _Handle = model._retarget([rows.size(), rows, mapping])
	_error = retarget.error
	if retarget.is_valid():
		_mapping = retarget.text("retarget_mapping")
		_warnings = retarget.text("retarget_warnings").split("\n", false)
	return retarget


func _invoke(name: String, arguments: Array = []) -> PackedByteArray:
	return _send(name, _Wire.pack(arguments) if arguments else PackedByteArray())


func _send(name: String, input: PackedByteArray) -> PackedByteArray:
	var reply: PackedByteArray = _handle.send(name, input) if _handle != null else PackedByteArray()
	_report(_handle.error if _handle != null else _error)
	return reply


## One that could not be created keeps that reason.
func _report(error: String) -> void:
	if _handle != null:
		_error = error
	if _error:
		push_error("Saunter: " + _error)


## Ignores letter case. If there is no such name, it says so and gives -1.
func _find(names: PackedStringArray, name: String, what: String) -> int:
	var index: int = names.find(name)
	for other: int in names.size() if index < 0 else 0:
		if names[other].nocasecmp_to(name) == 0:
			return other
	if index < 0:
		var choice: String = "choose from " + ", ".join(names) if names else "the model has none"
		_report('there is no %s "%s"; %s' % [what, name, choice])
	return index


func _in_order(values: Dictionary, names: PackedStringArray, default: float, what: String) -> PackedFloat32Array:
	var ordered: PackedFloat32Array = []
	ordered.resize(names.size())
	ordered.fill(default)
	_report("")
	for name: String in values:
		var index: int = _find(names, name, what)
		if index >= 0:
			ordered[index] = type_convert(values[name], TYPE_FLOAT)
	return ordered
