@tool
class_name SaunterModel
extends Resource
## A trained model. [method @GDScript.load] makes one from a .saunter file, and any number of characters can share it.
##
## The runtime first reads it when it is asked about, so it can be loaded on any thread and in any editor.

const _Backend: GDScript = preload("backends/backend.gd")
const _Handle: GDScript = preload("backends/handle.gd")
const _Wire: GDScript = preload("backends/wire.gd")

## The bytes of a .saunter file.
@export_storage var data: PackedByteArray:
	set(bytes):
		data = bytes
		_handle = null
		emit_changed()

var _handle: _Handle
var _error: String
var _info: Dictionary
var _style_names: PackedStringArray
var _joint_names: PackedStringArray
## Those that characters use, by their definitions.
var _retargets: Dictionary[PackedByteArray, WeakRef] = {}


## The runtime's "version", and the "simd_name" of the kernels that it chose.
static func get_runtime_info() -> Dictionary[String, String]:
	var info: Dictionary[String, String] = {}
	for name: String in ["version", "simd_name"]:
		info[name] = _Backend.shared().invoke(name, 0).get_string_from_utf8()
	return info


## Why the model cannot be used, or "".
func get_error() -> String:
	_open()
	return _error


## What it can do: "has_moves", "has_gait" and the other fields of saunter_model_info, and its "kind".
func get_info() -> Dictionary:
	_open()
	return _info


func get_style_names() -> PackedStringArray:
	_open()
	return _style_names.duplicate()


## Each real-valued style by name, with the lowest and the highest value that was captured.
func get_descriptors() -> Dictionary[String, Vector2]:
	var descriptors: Dictionary[String, Vector2] = {}
	for index: int in get_info().get("descriptor_count", 0):
		var reply: PackedByteArray = _handle.invoke("model_descriptor", [index])
		descriptors[reply.slice(8).get_string_from_utf8()] = Vector2(reply.decode_float(0), reply.decode_float(4))
	return descriptors


## Of the skeleton that it was trained on.
func get_joint_names() -> PackedStringArray:
	_open()
	return _joint_names.duplicate()


## Parents come before their children, and the first joint's is -1.
func get_joint_parents() -> PackedInt32Array:
	var parents: PackedInt32Array = []
	for joint: int in get_joint_names().size():
		parents.append(_handle.invoke("model_joint_parent", [joint]).decode_s32(0))
	return parents


## Each joint in its parent's frame.
func get_rest_pose() -> Array[Transform3D]:
	if get_error():
		return []
	return _Wire.unpack_pose(_handle.invoke("model_rest_pose", [_joint_names.size()]))


## Characters with the same skeleton get the same one, as only then can a batch retarget them side by side.
func _retarget(definition: Array) -> _Handle:
	var arguments: Array = [_open().id, definition]
	var key: PackedByteArray = _Wire.pack(arguments)
	var retarget: _Handle = _retargets[key].get_ref() if _retargets.has(key) else null
	if retarget == null:
		for unused: PackedByteArray in _retargets.keys().filter(_is_retarget_unused):
			_retargets.erase(unused)
		retarget = _Handle.new("retarget_create", arguments, "retarget_destroy")
		_retargets[key] = weakref(retarget)
	return retarget


func _is_retarget_unused(key: PackedByteArray) -> bool:
	return _retargets[key].get_ref() == null


func _open() -> _Handle:
	if _handle != null:
		return _handle
	_handle = _Handle.new("model_load_memory", [data], "model_destroy")
	_error = _handle.error if data else "it is empty, or cannot be read"
	_info = {}
	_style_names = []
	_joint_names = []
	if _error:
		_error = "%s: %s" % [resource_path if resource_path else "the model", _error]
		return _handle
	_info = _Wire.unpack_struct(_Wire.MODEL_INFO, _handle.invoke("model_get_info"))
	_info["kind"] = _handle.text("model_kind")
	_info.make_read_only()
	for style: int in _info["style_count"]:
		_style_names.append(_handle.text("model_style_name", [style]))
	for joint: int in _info["joint_count"]:
		_joint_names.append(_handle.text("model_joint_name", [joint]))
	return _handle
