@tool
@icon("icon.svg")
class_name SaunterAnimator
extends SkeletonModifier3D
## Poses the [Skeleton3D] above it with motion that a Saunter model generates.
##
## By default it follows the nearest [CharacterBody3D] above it. Its pose goes over that of an [AnimationTree] by
## [member SkeletonModifier3D.influence] and [member bone_mask].

## A foot has landed, at this point of the world.
signal footstep(foot: SaunterCharacter.Foot, point: Vector3)
## A jump or a fall has begun. [param speed] is upwards.
signal took_off(point: Vector3, speed: float)
## It has ended. [param speed] is downwards.
signal landed(point: Vector3, speed: float)

enum RootMotion {
	FOLLOW_BODY,  ## Your code moves the body, and the animation follows.
	MOVE_BODY,  ## The animation moves the body, as [member steering] says.
	REPORT,  ## It is steered, and you move the body by [method get_root_motion_transform].
}
enum Steering {
	DRIVE,  ## At [member speed] and [member turn_rate].
	VELOCITY,  ## At [member velocity], turning to face that way.
	STRAFE,  ## At [member velocity], while it keeps [member facing]. A model without moves turns instead.
	DESTINATION,  ## To [member destination], at [member speed].
}
enum UpdateMode { PHYSICS, IDLE, MANUAL }

const _BodyLink: GDScript = preload("internal/body_link.gd")
const _Posers: GDScript = preload("internal/posers.gd")
const _Rig: GDScript = preload("internal/rig.gd")
const _SetupCheck: GDScript = preload("internal/setup_check.gd")
const _StyleSliders: GDScript = preload("internal/style_sliders.gd")
const _DEFAULT_MODEL: String = "res://addons/saunter/models/locomotion.saunter"

## A node that is added in the editor starts with the add-on's own.
@export var model: SaunterModel:
	set(value):
		if model != null:
			model.changed.disconnect(_on_model_changed)
		model = value
		if model != null:
			model.changed.connect(_on_model_changed)
		_on_model_changed()
## In the editor, it walks on the spot at [member speed].
@export var preview: bool = true
## A weight for each style, by name. With none, it has the model's first style.
@export var styles: Dictionary[String, float] = {}
## How long a change of [member styles] takes. Even at 0, the body eases through it.
@export_range(0, 5, 0.01, "or_greater", "suffix:s") var fade_seconds: float = 0.0
## Scales the influence on each named bone and all below it. A bone at 0 is left to your animations.
@export var bone_mask: Dictionary[String, float] = {}
@export var root_motion: RootMotion = RootMotion.FOLLOW_BODY:
	set(value):
		root_motion = value
		_are_properties_sent = false
## The node that carries the skeleton about. If empty, it is the nearest [PhysicsBody3D] above, or else the skeleton.
@export var body: Node3D:
	set(value):
		body = value
		restart()
## With [constant MANUAL], call [method advance] yourself.
@export var update_mode: UpdateMode = UpdateMode.PHYSICS:
	set(value):
		update_mode = value
		set_process(true)

@export_group("Steering")
@export var steering: Steering = Steering.DRIVE
## A negative one is the style's own pace.
@export_range(-1, 8, 0.01, "suffix:m/s") var speed: float = SaunterCharacter.NATURAL_SPEED
## Radians a second, to the left.
@export_range(-180, 180, 0.1, "radians_as_degrees") var turn_rate: float = 0.0
## In the world.
@export var velocity: Vector3
## Radians from the world's +Z, to the left.
@export_range(-180, 180, 0.1, "radians_as_degrees") var facing: float = 0.0
## In the world.
@export var destination: Vector3

@export_group("Motion")
## Give each character its own.
@export var random_seed: int = 1:
	set(value):
		random_seed = value
		restart()
## How sharply it starts, stops and turns: from as a person does, to as a player expects.
@export_range(0, 1, 0.01) var agility: float = 0.0:
	set(value):
		agility = value
		_are_properties_sent = false
## At 0 every stride is the same.
@export_range(0, 2, 0.01) var variation: float = 1.0:
	set(value):
		variation = value
		_are_properties_sent = false
## Speed chooses between walking and running.
@export var auto_gait: bool = true:
	set(value):
		auto_gait = value
		_are_properties_sent = false
## For a distant character: one step covers this many of the model's frames.
@export_range(1, 4) var step_interval: int = 1:
	set(value):
		step_interval = value
		_are_properties_sent = false
## Real-valued styles, by name, for a model that has any.
@export var descriptors: Dictionary[String, float] = {}

@export_group("Feet")
## Plants the feet and fits them to the ground.
@export var foot_lock: bool = true:
	set(value):
		foot_lock = value
		_are_properties_sent = false
## The layers that the feet stand on. With none, the ground is level.
@export_flags_3d_physics var ground_mask: int = 1:
	set(value):
		ground_mask = value
		_are_properties_sent = false
## How far up and down the ground is looked for.
@export_range(0.1, 5, 0.01, "suffix:m") var ground_reach: float = 0.75:
	set(value):
		ground_reach = value
		_are_properties_sent = false

@export_group("Retargeting")
## The text of a mapping file, for bones that are not found by themselves.
@export_multiline var mapping: String:
	set(value):
		mapping = value
		restart()

var _is_set_up: bool = false
var _error: String
var _warnings: PackedStringArray
var _has_moves: bool
var _character: SaunterCharacter
var _rig: _Rig
var _link: _BodyLink
## One that _Posers has made.
var _poser: RefCounted
## What the character was last given, by kind. Each holds until the next, so only a change is sent.
var _sent: Dictionary[StringName, Variant] = {}
var _are_properties_sent: bool = false
# Copies, since a game may change a dictionary in place, which calls no setter.
var _sent_styles: Dictionary
var _sent_descriptors: Dictionary
var _sent_mask: Dictionary
var _was_inactive: bool = false
var _is_in_editor: bool = Engine.is_editor_hint()


func _enter_tree() -> void:
	# Only a node that the editor has just made has no owner yet.
	if _is_in_editor and owner == null and model == null:
		model = load(_DEFAULT_MODEL)


func _exit_tree() -> void:
	restart()


func _process(delta: float) -> void:
	if _is_in_editor:
		_preview(delta)
	elif update_mode == UpdateMode.IDLE:
		advance(delta)
	elif get_script() == SaunterAnimator:
		set_process(false)  # in a crowd, even an empty call counts; a subclass may still want it


func _physics_process(delta: float) -> void:
	if update_mode == UpdateMode.PHYSICS and not _is_in_editor:
		advance(delta)


func _process_modification() -> void:
	if _poser != null and (preview or not _is_in_editor):
		_poser.show_pose()


func _get_configuration_warnings() -> PackedStringArray:
	if not _set_up():
		return PackedStringArray([_error] if _error else [])
	return _warnings + _SetupCheck.of_names(self)


func _get_property_list() -> Array[Dictionary]:
	return _StyleSliders.list(model if _is_in_editor else null)


func _get(property: StringName) -> Variant:
	return _StyleSliders.weight(self, property)


func _set(property: StringName, value: Variant) -> bool:
	return _StyleSliders.set_weight(self, property, value)


## The skeleton shows the new pose at its next update.
func advance(delta: float) -> void:
	if not active or not _set_up():
		_was_inactive = not active
		return
	if _was_inactive:
		_link.teleport(_character)
		_take_pose(false, false)
		_was_inactive = false
	if _has_unsent_properties():
		_send_properties()
	if root_motion != RootMotion.FOLLOW_BODY:
		_link.catch_up(_character)
		_send_command()
		_update(delta)
	elif _has_moves and update_mode != UpdateMode.MANUAL:
		_poser.follow(delta)
	else:
		_link.lead(_character, _has_moves, delta)
		_update(delta)


## Reads the skeleton again, and starts from the seed where the body now is.
func restart() -> void:
	_character = null
	_rig = null
	_link = null
	_poser = null
	_is_set_up = false


func fade_to(style: String, seconds: float = 0.5) -> void:
	if _set_up():
		_character.fade_to(style, seconds)
		if _character.get_error():
			return
	styles = {style: 1.0}
	_has_changed(&"styles", styles)


## The blend now, part of the way through any fade.
func get_style_weights() -> Dictionary:
	return _character.get_style_weights() if _set_up() else {}


## "velocity", "max_speed", "gait_phase" and the other fields of saunter_state. Empty if it cannot run.
func get_state() -> Dictionary:
	return _character.get_state() if _set_up() else {}


## The last advance's movement, in the body's own space: [code]transform *= get_root_motion_transform()[/code].
func get_root_motion_transform() -> Transform3D:
	return _link.in_body_space(get_state()["root_motion"]) if _set_up() else Transform3D.IDENTITY


## For the rest of the runtime: clamps, the sampler, the mapping in use. Null if it cannot run, and new after a restart.
func get_character() -> SaunterCharacter:
	_set_up()
	return _character


## Why it cannot run, or "".
func get_error() -> String:
	_set_up()
	return _error


## The character's state, for a save game or a rollback. It does not hold this node's properties.
func save() -> PackedByteArray:
	return _character.save() if _set_up() else PackedByteArray()


## Also puts the body where it was.
func restore(saved: PackedByteArray) -> Error:
	var result: Error = _character.restore(saved) if _set_up() else ERR_UNCONFIGURED
	if result == OK:
		_take_pose(true, false)
		_link.catch_up(_character)
	return result


func _update(delta: float) -> void:
	# A signal's handler may restart this node.
	var character: SaunterCharacter = _character
	character.update(delta)
	if character == _character:
		_take_pose(root_motion == RootMotion.MOVE_BODY, true)


## It never moves a node, as the scene would be saved so.
func _preview(delta: float) -> void:
	if _rig != null and _rig.is_rescaled():
		restart()
	if not _set_up():
		return
	if _has_unsent_properties():
		_send_properties()
		update_configuration_warnings()
	if preview and active:
		_send_changed_command([&"drive", speed, 0.0])
		_character.update(delta)
		_poser.take_pose(0.0)


func _take_pose(moves_body: bool, can_collide: bool) -> void:
	var lift: float = 0.0
	if moves_body or root_motion == RootMotion.REPORT:
		var root: Transform3D = _character.get_state()["root"]
		if moves_body:
			_link.move_to(root, can_collide)
		lift = root.origin.y - _rig.root().origin.y
	_poser.take_pose(lift)


## Creates the character on first use, when the skeleton and every property are in place. Returns whether there is one.
func _set_up() -> bool:
	if _rig != null and _rig.is_stale:
		restart()
	if not _is_set_up and is_inside_tree():
		_is_set_up = true
		_error = _create_character()
		_report_set_up()
	return _character != null


func _report_set_up() -> void:
	if _is_in_editor:
		update_configuration_warnings.call_deferred()
	elif _error:
		push_error("%s: %s" % [get_path(), _error])
	else:
		for warning: String in _warnings:
			push_warning("%s: %s" % [get_path(), warning])


func _create_character() -> String:
	var skeleton: Skeleton3D = get_skeleton()
	if model == null or model.get_error():
		return model.get_error() if model != null else "set its Model to a .saunter file"
	if skeleton == null or skeleton.get_bone_count() == 0 or skeleton.global_basis.determinant() == 0.0:
		return "its parent must be a Skeleton3D, with bones and a scale that is not zero"
	var carrier: Node3D = body if is_instance_valid(body) else _nearest_body(skeleton)
	if carrier != skeleton and not carrier.is_ancestor_of(skeleton):
		return "its Body must be the skeleton, or a node above it"
	var rig: _Rig = _Rig.new(skeleton)
	var character: SaunterCharacter = SaunterCharacter.new(model, random_seed, rig.joints, mapping)
	if character.get_error():
		var cause: String = character.get_error()
		return ("its Mapping, " if cause.begins_with("line ") else "the skeleton cannot be driven: ") + cause
	rig.keep_facing(character.get_mapping())
	_warnings = character.get_warnings() + _SetupCheck.of_size(rig.height)

	character.footstep.connect(_relay_footstep)
	character.took_off.connect(_relay_take_off)
	character.landed.connect(_relay_landing)
	_has_moves = model.get_info()["has_moves"]
	_character = character
	_rig = rig
	_link = _BodyLink.new(carrier, rig)
	_poser = _Posers.create(character, rig, _link)
	_sent.clear()
	_send_properties()
	character.reset()
	_link.teleport(character)
	_take_pose(false, false)
	return ""


func _nearest_body(skeleton: Skeleton3D) -> Node3D:
	var node: Node3D = skeleton
	while node != null and node is not PhysicsBody3D:
		node = node.get_parent_node_3d()
	return node if node != null else skeleton


func _has_unsent_properties() -> bool:
	return not _are_properties_sent or styles != _sent_styles or descriptors != _sent_descriptors or bone_mask != _sent_mask


func _send_properties() -> void:
	_are_properties_sent = true
	_sent_styles = styles.duplicate()
	_sent_descriptors = descriptors.duplicate()
	_sent_mask = bone_mask.duplicate()
	if root_motion == RootMotion.FOLLOW_BODY:
		_sent.erase(&"command")  # following replaces it
	if _is_in_editor and _SetupCheck.of_names(self):
		return  # the configuration warning says why
	var seconds: float = fade_seconds if _sent else 0.0
	if _has_changed(&"styles", styles) and styles:
		_character.set_style_weights(styles, seconds)
	var had_descriptors: bool = not _sent.get(&"descriptors", {}).is_empty()
	if _has_changed(&"descriptors", descriptors) and (descriptors or had_descriptors):
		_character.set_descriptors(descriptors)
	var settings: Dictionary = {
		"variation": variation,
		"agility": agility,
		"foot_lock": foot_lock,
		"auto_gait": auto_gait,
		"step_interval": step_interval,
	}
	if _has_changed(&"settings", settings):
		_character.set_settings(settings)
	if _has_changed(&"mask", bone_mask):
		_poser.set_mask(_rig.mask(bone_mask))
		for problem: String in _SetupCheck.of_bones(self):
			push_error("%s: %s" % [get_path(), problem])
	_link.ray.collision_mask = ground_mask
	_link.ground_reach = ground_reach
	if _has_changed(&"ground", [ground_mask != 0, ground_reach]) and not _is_in_editor:
		if ground_mask != 0:
			_poser.use_rays(get_world_3d(), _link.ray, ground_reach)
		else:
			_character.set_ground(Callable())


func _send_command() -> void:
	var command: Array = [&"drive", speed, turn_rate]
	if steering == Steering.STRAFE and _has_moves:
		command = [&"move", velocity, facing]
	elif steering == Steering.STRAFE or steering == Steering.VELOCITY:
		command = [&"steer", velocity]
	elif steering == Steering.DESTINATION:
		command = [&"walk_to", destination, speed]
	_send_changed_command(command)


## A method of SaunterCharacter, and its arguments.
func _send_changed_command(command: Array) -> void:
	if _has_changed(&"command", command) and model.get_info()["has_gait"]:
		_character.callv(command[0], command.slice(1))


## `value` is an Array or a Dictionary, which the game may change in place.
func _has_changed(kind: StringName, value: Variant) -> bool:
	if _sent.has(kind) and _sent[kind] == value:
		return false
	_sent[kind] = value.duplicate()
	return true


func _on_model_changed() -> void:
	restart()
	notify_property_list_changed()


func _relay_footstep(foot: SaunterCharacter.Foot, point: Vector3) -> void:
	footstep.emit(foot, point)


func _relay_take_off(point: Vector3, vertical_speed: float) -> void:
	took_off.emit(point, vertical_speed)


func _relay_landing(point: Vector3, vertical_speed: float) -> void:
	landed.emit(point, vertical_speed)
