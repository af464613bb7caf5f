## Chooses what sets a skeleton's bones: the extension where there is one, and script_poser.gd on the web.
@tool
extends RefCounted

const Backend: GDScript = preload("../backends/backend.gd")
const Rig: GDScript = preload("rig.gd")
const ScriptPoser: GDScript = preload("script_poser.gd")
const Wire: GDScript = preload("../backends/wire.gd")


static func create(character: SaunterCharacter, rig: Rig) -> RefCounted:
	var native: RefCounted = Backend.shared().native
	if native == null:
		return ScriptPoser.new(character, rig)
	return native.create_poser(character._handle.id, _pack(rig), character._emit_event, character.footstep.emit)


static func _pack(rig: Rig) -> PackedByteArray:
	var joints: Array = []
	for joint: int in rig.bones.size():
		joints.append([rig.bones[joint], rig.is_top(joint), rig.frame(joint), rig.scales[joint]])
	return Wire.pack([Wire.halves(rig.skeleton.get_instance_id()), rig.root_in_skeleton.origin, joints.size(), joints])
