## The way to the runtime: WebAssembly in a web export, and a GDExtension anywhere else.
##
## A call is named as in saunter.h, less "saunter_". It acts on, or creates, the object with the given id. Its other
## arguments are little-endian bytes, in the header's order: an array or a string has its count before it, and an array
## to be filled is only a count. The reply is what the function gives: a struct as in the header, an array, or UTF-8.
@tool
extends RefCounted

const Backend: GDScript = preload("backend.gd")
const FOLDER: String = "res://addons/saunter/backends/"
const EXTENSION: String = "res://addons/saunter/saunter.gdextension"
const NATIVE_CLASS: StringName = &"SaunterNativeBackend"

static var _instance: Backend

## Why the last call failed, or "".
var error: String
## Null on the web. Scripts cannot name its class, or they would not compile there.
var native: RefCounted

var _web: JavaScriptObject
var _web_callback: JavaScriptObject
## By character's id.
var _web_grounds: Dictionary[int, Callable] = {}
var _absence: String
var _last_id: int = 0


static func shared() -> Backend:
	if _instance == null:
		_instance = Backend.new()
	return _instance


func _init() -> void:
	if OS.has_feature("web"):
		_start_web()
	else:
		_start_native()


func new_id() -> int:
	_last_id += 1
	return _last_id


## The reply, which is empty if the call fails.
func invoke(name: String, id: int, input: PackedByteArray = PackedByteArray()) -> PackedByteArray:
	var reply: Variant = _absence
	if _web != null:
		reply = _web.call("invoke", name, id, Marshalls.raw_to_base64(input) if input else "")
		if reply is JavaScriptObject:
			reply = JavaScriptBridge.js_buffer_to_packed_byte_array(reply)
	elif native != null:
		reply = native.invoke(name, id, input)
	error = reply if reply is String else ""
	return reply if reply is PackedByteArray else PackedByteArray()


## `ground` takes a point, and gives a Dictionary with "position" and "normal", or an empty one for no ground.
func set_ground(id: int, ground: Callable) -> void:
	if native != null:
		native.set_ground(id, ground)
	else:
		_web_grounds[id] = ground
		invoke("character_set_ground", id, PackedInt32Array([int(ground.is_valid())]).to_byte_array())


func destroy(name: String, id: int) -> void:
	_web_grounds.erase(id)
	invoke(name, id)


func _start_web() -> void:
	# JSON is a resource, so an export takes it with no filter to set.
	var file: JSON = load(FOLDER + "web.json") as JSON
	if file == null:
		_absence = "%sweb.json is missing; use the add-on's zip, or build it for the web" % FOLDER
	elif JavaScriptBridge.eval(str(file.data, ";true"), true) == null:
		_absence = "Saunter needs WebAssembly with SIMD and exceptions, and a page that allows eval"
	else:
		_web = JavaScriptBridge.get_interface("saunterBackend")
		_web_callback = JavaScriptBridge.create_callback(_answer_web)
		_web.set("askGround", _web_callback)


func _start_native() -> void:
	if ClassDB.class_exists(NATIVE_CLASS):
		native = ClassDB.instantiate(NATIVE_CLASS)
		native.start(Callable(native, &"finish_updates"))
	else:
		var platform: String = "%s on %s" % [OS.get_name(), Engine.get_architecture_name()]
		_absence = "%s has loaded no library for %s; the manual says how to build one" % [EXTENSION, platform]


func _answer_web(arguments: Array) -> void:
	var ground: Callable = _web_grounds.get(arguments[0] as int, Callable())
	var hit: Variant = ground.call(Vector3(arguments[1], arguments[2], arguments[3])) if ground.is_valid() else null
	if hit is Dictionary and hit.get("position") is Vector3 and hit.get("normal") is Vector3:
		var position: Vector3 = hit["position"]
		var normal: Vector3 = hit["normal"]
		_web.call("foundGround", position.y, normal.x, normal.y, normal.z)
