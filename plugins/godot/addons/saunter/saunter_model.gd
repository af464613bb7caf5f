# A trained model. load() makes one from a .saunter file, and any number of animators can share it.
tool
class_name SaunterModel
extends Resource

const _NativeModel: NativeScript = preload("internal/native_model.gdns")

# The bytes of a .saunter file.
var data: PoolByteArray setget set_data

var _native: Reference
var _style_names: PoolStringArray = PoolStringArray()
var _error: String = "it is empty; choose a .saunter file"


func set_data(bytes: PoolByteArray) -> void:
	data = bytes
	_native = _NativeModel.new()
	if _native == null:
		_error = "Saunter's library did not load; build it for this platform into addons/saunter/bin"
	else:
		_error = _native.call("open", bytes) if bytes.size() > 0 else "it is empty or cannot be read"
	_style_names = PoolStringArray() if _error else PoolStringArray(_native.call("style_names"))
	emit_signal("changed")


func get_style_names() -> PoolStringArray:
	return _style_names


# Why the model cannot be used, or "".
func get_error() -> String:
	return _error


func _get_property_list() -> Array:
	return [{"name": "data", "type": TYPE_RAW_ARRAY, "usage": PROPERTY_USAGE_STORAGE}]
