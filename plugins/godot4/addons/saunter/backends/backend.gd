## The way to the runtime: WebAssembly in a web export, and the C# binding in Godot .NET.
##
## A call is named as in saunter.h, less "saunter_". It acts on, or creates, the object with the given id. Its other
## arguments are little-endian bytes, in the header's order: an array or a string has its count before it, and an array
## to be filled is only a count. The reply is what the function gives: a struct as in the header, an array, or UTF-8.
@tool
extends RefCounted

const Backend: GDScript = preload("backend.gd")
const FOLDER: String = "res://addons/saunter/backends/"

static var _instance: Backend

## Why the last call failed, or "".
var error: String
## By character's id: a Callable from a point to a Dictionary with "position" and "normal", empty for no ground.
var grounds: Dictionary[int, Callable] = {}

var _web: JavaScriptObject
var _web_callback: JavaScriptObject
var _dotnet: RefCounted
var _absence: String
var _last_id: int = 0


static func shared() -> Backend:
	if _instance == null:
		_instance = Backend.new()
	return _instance


func _init() -> void:
	if OS.has_feature("web"):
		_start_web()
	elif ClassDB.class_exists("CSharpScript"):
		_start_dotnet()
	else:
		_absence = "Saunter runs in web exports, and in the .NET edition of Godot; this is neither"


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
	elif _dotnet != null:
		reply = _dotnet.call("Invoke", name, id, input)
	error = reply if reply is String else ""
	return reply if reply is PackedByteArray else PackedByteArray()


func _start_web() -> void:
	# JSON is a resource, so an export takes it with no filter to set.
	var file: JSON = load(FOLDER + "web.json") as JSON
	if file == null:
		_absence = "%sweb.json is missing; copy the add-on that plugins/godot4/build.sh makes" % FOLDER
	elif JavaScriptBridge.eval(str(file.data, ";true"), true) == null:
		_absence = "Saunter needs WebAssembly with SIMD and exceptions, and a page that allows eval"
	else:
		_web = JavaScriptBridge.get_interface("saunterBackend")
		_web_callback = JavaScriptBridge.create_callback(_answer_web)
		_web.set("askGround", _web_callback)


func _start_dotnet() -> void:
	var script: Script = load(FOLDER + "SaunterDotnetBackend.cs") as Script
	if script == null or not script.can_instantiate():
		_absence = "Saunter's C# is not built; add the Saunter.Runtime package to the project, and build it"
	else:
		_dotnet = script.call("new")
		_dotnet.call("Start", _find_ground)


func _answer_web(arguments: Array) -> void:
	var found: PackedFloat32Array = _find_ground(arguments[0], Vector3(arguments[1], arguments[2], arguments[3]))
	if found:
		_web.call("foundGround", found[0], found[1], found[2], found[3])


## The height and the normal's x, y and z, or nothing.
func _find_ground(id: int, point: Vector3) -> PackedFloat32Array:
	var ground: Callable = grounds.get(id, Callable())
	var hit: Variant = ground.call(point) if ground.is_valid() else null
	if not (hit is Dictionary and hit.get("position") is Vector3 and hit.get("normal") is Vector3):
		return PackedFloat32Array()
	var position: Vector3 = hit["position"]
	var normal: Vector3 = hit["normal"]
	return PackedFloat32Array([position.y, normal.x, normal.y, normal.z])
