## Chooses what sets a skeleton's bones: the extension where there is one, and script_poser.gd on the web.
@tool
extends RefCounted

const Backend: GDScript = preload("../backends/backend.gd")
const BodyLink: GDScript = preload("body_link.gd")
const Rig: GDScript = preload("rig.gd")
const ScriptPoser: GDScript = preload("script_poser.gd")
const Wire: GDScript = preload("../backends/wire.gd")


static func create(character: SaunterCharacter, rig: Rig, link: BodyLink) -> RefCounted:
	var native: RefCounted = Backend.shared().native
	if native == null:
		return ScriptPoser.new(character, rig, link)
	var description: PackedByteArray = Wire.pack([_describe_body(rig, link), _describe_bones(rig)])
	return native.create_poser(character._handle.id, description, character._emit_event, character.footstep.emit)


static func _describe_body(rig: Rig, link: BodyLink) -> Array:
	var root: Transform3D = rig.root_in_skeleton
	var speeds: Array = [BodyLink.FASTEST, BodyLink.JUMP_SPEED, BodyLink.FALL_SPEED]
	return [_id_of(rig.skeleton), _id_of(link.capsule), root.origin, root.basis.z, speeds]


static func _describe_bones(rig: Rig) -> Array:
	var joints: Array = []
	for joint: int in rig.bones.size():
		joints.append([rig.bones[joint], rig.is_top(joint), rig.frame(joint), rig.scales[joint]])
	return [_id_of(rig.skeleton), rig.root_in_skeleton.origin, joints.size(), joints]


static func _id_of(node: Node) -> Array:
	return Wire.halves(node.get_instance_id() if node != null else 0)
