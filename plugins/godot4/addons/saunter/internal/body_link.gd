## Keeps a character and the node that carries its skeleton together, whichever of the two moves.
@tool
extends RefCounted

const Rig: GDScript = preload("rig.gd")

## Metres and radians. Less than this is rounding, which grows with the distance from the origin.
const SLACK: float = 0.001
const SLACK_PER_METRE: float = 0.000001
## A body that moves further in one advance than a metre more than this speed explains, in m/s, was put there.
const FASTEST: float = 30.0
## Off the floor, a body is airborne once it rises or falls this fast, in m/s. The fall is that of 20 cm, or a stair.
const JUMP_SPEED: float = 0.5
const FALL_SPEED: float = 2.0

var ground_reach: float
## The body, if it is one.
var capsule: CharacterBody3D
var ray: PhysicsRayQueryParameters3D = PhysicsRayQueryParameters3D.new()

var _body: Node3D
var _rig: Rig
var _last_position: Vector3
var _is_airborne: bool = false
var _was_on_floor: bool = false


func _init(body: Node3D, rig: Rig) -> void:
	_body = body
	capsule = body as CharacterBody3D
	_rig = rig
	var own: Array[RID] = []
	for node: Node in [body] + body.find_children("*", "CollisionObject3D", true, false):
		if node is CollisionObject3D:
			own.append(node.get_rid())
	ray.exclude = own


func teleport(character: SaunterCharacter) -> void:
	var root: Transform3D = _rig.root()
	character.teleport(root.origin, Rig.heading_of(root.basis))
	_last_position = root.origin


## Has the character follow the body. The extension's body.cpp does the same.
func lead(character: SaunterCharacter, has_moves: bool, delta: float) -> void:
	var root: Transform3D = _rig.root() if Engine.is_in_physics_frame() else _rig.drawn_root()
	var heading: float = Rig.heading_of(root.basis)
	var moved: Vector3 = root.origin - _last_position
	_last_position = root.origin
	if moved.length() > 1.0 + FASTEST * delta:
		character.teleport(root.origin, heading)
		moved = Vector3.ZERO
	var velocity: Vector3 = moved / delta if delta > 0.0 else Vector3.ZERO
	if capsule != null:
		velocity = capsule.get_real_velocity() - _ride(character, delta)
		var is_off_floor: bool = capsule.motion_mode == CharacterBody3D.MOTION_MODE_GROUNDED and not capsule.is_on_floor()
		_is_airborne = is_off_floor and (_is_airborne or velocity.y > JUMP_SPEED or velocity.y < -FALL_SPEED)
	if has_moves:
		character.follow_body(root.origin, velocity, heading, _is_airborne)
	else:
		character.follow(root.origin, heading)


## Puts the character where the game, a wall or a platform has left the body. A body rests on its collision shape, which
## is not quite where the feet find the ground, so a small difference of height stays.
func catch_up(character: SaunterCharacter) -> void:
	var own: Transform3D = character.get_state()["root"]
	var root: Transform3D = _rig.root()
	if ray.collision_mask != 0 and absf(own.origin.y - root.origin.y) < ground_reach / 2:
		root.origin.y = own.origin.y
	var turn: float = angle_difference(Rig.heading_of(own.basis), Rig.heading_of(root.basis))
	if own.origin.distance_to(root.origin) > SLACK + SLACK_PER_METRE * root.origin.length() or absf(turn) > SLACK:
		character.teleport(root.origin, Rig.heading_of(root.basis))
	_last_position = root.origin


## Moves the body to the character. A CharacterBody3D slides along what it meets, and falls.
func move_to(root: Transform3D, can_collide: bool) -> void:
	var target: Transform3D = root * _rig.root().affine_inverse() * _body.global_transform
	target.basis = target.basis.orthonormalized().scaled_local(_body.global_basis.get_scale().abs())
	if capsule == null or not can_collide:
		_body.global_transform = target
		return
	# It always moves by the engine's own delta.
	var is_physics: bool = Engine.is_in_physics_frame()
	var tick: float = _body.get_physics_process_delta_time() if is_physics else _body.get_process_delta_time()
	var wanted: Vector3 = (target.origin - _body.global_position) / tick if tick > 0.0 else Vector3.ZERO
	wanted.y = 0.0 if capsule.is_on_floor() else capsule.velocity.y + capsule.get_gravity().y * tick
	_body.global_basis = target.basis
	capsule.velocity = wanted
	capsule.move_and_slide()


## A movement of the root, as one of the body in its own space.
func in_body_space(root_motion: Transform3D) -> Transform3D:
	var body_in_root: Transform3D = _rig.root().affine_inverse() * _body.global_transform
	return body_in_root.affine_inverse() * root_motion * body_in_root


## Carries the character with the platform under the body, and returns that platform's velocity.
func _ride(character: SaunterCharacter, delta: float) -> Vector3:
	var velocity: Vector3 = capsule.get_platform_velocity()
	var turn_rate: float = capsule.get_platform_angular_velocity().y
	# On the tick that it lands, the platform has not yet moved it.
	var has_ridden: bool = _was_on_floor and capsule.is_on_floor()
	_was_on_floor = capsule.is_on_floor()
	if not has_ridden or (velocity == Vector3.ZERO and turn_rate == 0.0):
		return Vector3.ZERO
	character.carry(velocity * delta, turn_rate * delta)
	return velocity
