@tool
class_name SaunterBatch
extends RefCounted
## Updates many [SaunterCharacter]s of one model in one call, with the same motion and signals as one by one.
##
## A result has an equal share for each character, in order, with room for the most joints that any has. A call that
## fails logs why, updates none, and gives nothing.

const _Handle: GDScript = preload("backends/handle.gd")

var _handle: _Handle
var _error: String


func _init(model: SaunterModel) -> void:
	_error = model.get_error() if model != null else "there is no model"
	if not _error:
		_handle = _Handle.new("batch_create", [model._open().id], "batch_destroy")
		_error = _handle.error


## Why it could not be created, or else why its last call failed, or "".
func get_error() -> String:
	return _error


func update(characters: Array[SaunterCharacter], delta: float) -> void:
	_run("batch_update", characters, delta, false)


## Also gives the local poses, as 7 floats for each joint: a position, then a quaternion.
func update_local(characters: Array[SaunterCharacter], delta: float) -> PackedFloat32Array:
	return _run("batch_update", characters, delta, true)


## The same, in the world.
func update_world(characters: Array[SaunterCharacter], delta: float) -> PackedFloat32Array:
	return _run("batch_update_world", characters, delta, true)


## The same, as 16 floats for each joint: its matrix from the rest pose to the world, column after column.
func update_skinning(characters: Array[SaunterCharacter], delta: float) -> PackedFloat32Array:
	return _run("batch_update_skinning", characters, delta, true)


func _run(name: String, characters: Array[SaunterCharacter], delta: float, wants_poses: bool) -> PackedFloat32Array:
	var by_id: Dictionary[int, SaunterCharacter] = {}
	var stride: int = 0
	for character: SaunterCharacter in characters:
		if character != null and character._handle != null:
			by_id[character._handle.id] = character
			stride = maxi(stride, character.get_joint_count() if wants_poses else 0)
	var reply: PackedByteArray = []
	if _handle != null and by_id.size() < characters.size():
		_error = "a character of the batch is null, could not be created, or is listed twice"
	elif _handle != null and by_id:
		reply = _handle.invoke(name, [PackedInt32Array(by_id.keys()), delta, stride])
		_error = _handle.error
	elif _handle != null:
		_error = ""
	if _error:
		push_error("Saunter: " + _error)
		return PackedFloat32Array()
	for character: SaunterCharacter in by_id.values():
		character._emit_events()
	return reply.to_float32_array()
