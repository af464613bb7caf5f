## Turns arguments into the bytes that a back end takes, and its replies into values.
@tool
extends RefCounted

## saunter_transform: a translation and a quaternion.
const TRANSFORM_FLOATS: int = 7

# The structs of saunter.h, field for field after struct_size. An Array is that many fields in a row.
const MODEL_INFO: Dictionary = {
	"style_count": TYPE_INT,
	"joint_count": TYPE_INT,
	"hidden_count": TYPE_INT,
	"frame_rate": TYPE_FLOAT,
	"has_gait": TYPE_BOOL,
	"has_gait_ladder": TYPE_BOOL,
	"has_style_blending": TYPE_BOOL,
	"has_filling": TYPE_BOOL,
	"descriptor_count": TYPE_INT,
	"has_moves": TYPE_BOOL,
}
const SETTINGS: Dictionary = {
	"variation": TYPE_FLOAT,
	"foot_lock": TYPE_BOOL,
	"auto_gait": TYPE_BOOL,
	"sampling": TYPE_INT,
	"sweeps": TYPE_INT,
	"hidden_noise": TYPE_FLOAT,
	"step_interval": TYPE_INT,
	"agility": TYPE_FLOAT,
}
const BODY: Dictionary = {
	"position": TYPE_VECTOR3,
	"velocity": TYPE_VECTOR3,
	"facing": TYPE_FLOAT,
	"airborne": TYPE_BOOL,
}
const STATE: Dictionary = {
	"root": TYPE_TRANSFORM3D,
	"root_motion": TYPE_TRANSFORM3D,
	"heading": TYPE_FLOAT,
	"velocity": TYPE_VECTOR3,
	"wanted_velocity": TYPE_VECTOR3,
	"natural_speed": TYPE_FLOAT,
	"max_speed": TYPE_FLOAT,
	"max_turn_rate": TYPE_FLOAT,
	"gait_phase": TYPE_FLOAT,
	"foot_contact": [TYPE_FLOAT, TYPE_FLOAT],
	"foot_position": [TYPE_VECTOR3, TYPE_VECTOR3],
	"standing": TYPE_BOOL,
	"airborne": TYPE_BOOL,
}
const FOOTSTEP: Dictionary = {
	"foot": TYPE_INT,
	"position": TYPE_VECTOR3,
}
const EVENT: Dictionary = {
	"kind": TYPE_INT,
	"position": TYPE_VECTOR3,
	"speed": TYPE_FLOAT,
}


## Numbers take 32 bits. A packed array or a String has its count first, and an Array is just its items.
static func pack(values: Array) -> PackedByteArray:
	var stream: StreamPeerBuffer = StreamPeerBuffer.new()
	_put(stream, values)
	return stream.data_array


## A 64-bit number, as two for pack().
static func halves(number: int) -> Array:
	return [number & 0xFFFFFFFF, number >> 32]


static func pack_struct(layout: Dictionary, fields: Dictionary) -> PackedByteArray:
	var values: Array = [0]
	for name: String in layout:
		values.append(type_convert(fields[name], layout[name]))
	var bytes: PackedByteArray = pack(values)
	bytes.encode_u32(0, bytes.size())
	return bytes


## Empty if the bytes are.
static func unpack_struct(layout: Dictionary, bytes: PackedByteArray) -> Dictionary:
	var fields: Dictionary = {}
	if bytes:
		var stream: StreamPeerBuffer = StreamPeerBuffer.new()
		stream.data_array = bytes
		stream.seek(4)
		for name: String in layout:
			fields[name] = _take(stream, layout[name])
	return fields


static func unpack_pose(bytes: PackedByteArray) -> Array[Transform3D]:
	var pose: Array[Transform3D] = []
	var f: PackedFloat32Array = bytes.to_float32_array()
	for at: int in range(0, f.size(), TRANSFORM_FLOATS):
		var rotation: Quaternion = Quaternion(f[at + 3], f[at + 4], f[at + 5], f[at + 6])
		pose.append(Transform3D(Basis(rotation), Vector3(f[at], f[at + 1], f[at + 2])))
	return pose


static func _put(stream: StreamPeerBuffer, values: Array) -> void:
	for value: Variant in values:
		match typeof(value):
			TYPE_FLOAT:
				stream.put_float(value)
			TYPE_INT, TYPE_BOOL:
				stream.put_32(int(value))
			TYPE_VECTOR3, TYPE_BASIS:
				_put(stream, [value.x, value.y, value.z])
			TYPE_QUATERNION:
				_put(stream, [value.x, value.y, value.z, value.w])
			TYPE_STRING:
				_put(stream, [value.to_utf8_buffer()])
			TYPE_ARRAY:
				_put(stream, value)
			_:
				stream.put_32(value.size())
				stream.put_data(value if value is PackedByteArray else value.to_byte_array())


static func _take(stream: StreamPeerBuffer, type: Variant) -> Variant:
	match type:
		TYPE_FLOAT:
			return stream.get_float()
		TYPE_INT:
			return stream.get_32()
		TYPE_BOOL:
			return stream.get_32() != 0
		TYPE_VECTOR3:
			return Vector3(stream.get_float(), stream.get_float(), stream.get_float())
		TYPE_TRANSFORM3D:
			return unpack_pose(stream.get_data(4 * TRANSFORM_FLOATS)[1])[0]
	var items: Array = []
	for item: int in type:
		items.append(_take(stream, item))
	return items
