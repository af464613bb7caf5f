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

var ground_mask: int:
	set(layers):
		ground_mask = layers
		_ray.collision_mask = layers
var ground_reach: float

# The body as watch() last saw it. The position is that of the rig's root.
var position: Vector3
var velocity: Vector3
var heading: float
var is_airborne: bool = false

var _body: Node3D
var _capsule: CharacterBody3D
var _rig: Rig
var _world: World3D
var _ray: PhysicsRayQueryParameters3D = PhysicsRayQueryParameters3D.new()
var _was_on_floor: bool = false


func _init(body: Node3D, rig: Rig) -> void:
	_body = body
	_capsule = body as CharacterBody3D
	_rig = rig
	_world = body.get_world_3d()
	var own: Array[RID] = []
	for node: Node in [body] + body.find_children("*", "CollisionObject3D", true, false):
		if node is CollisionObject3D:
			own.append(node.get_rid())
	_ray.exclude = own


func find_ground(point: Vector3) -> Dictionary:
	_ray.from = point + Vector3.UP * ground_reach
	_ray.to = point + Vector3.DOWN * ground_reach
	return _world.direct_space_state.intersect_ray(_ray)


func teleport(character: SaunterCharacter) -> void:
	var root: Transform3D = _rig.root()
	character.teleport(root.origin, Rig.heading_of(root.basis))
	position = root.origin


## Reads the body's movement, and takes the character along if the body was carried, or put elsewhere.
func watch(character: SaunterCharacter, delta: float) -> void:
	var skeleton: Skeleton3D = _rig.skeleton
	var is_tick: bool = Engine.is_in_physics_frame()
	var place: Transform3D = skeleton.global_transform if is_tick else skeleton.get_global_transform_interpolated()
	var root: Transform3D = place * _rig.root_in_skeleton
	var moved: Vector3 = root.origin - position
	position = root.origin
	heading = Rig.heading_of(root.basis)
	if moved.length() > 1.0 + FASTEST * delta:
		character.teleport(position, heading)
		moved = Vector3.ZERO
	if _capsule == null:
		velocity = moved / delta if delta > 0.0 else Vector3.ZERO
		return
	var is_on_floor: bool = _capsule.is_on_floor()
	velocity = _capsule.get_real_velocity()
	# On the tick that it lands, a platform has not yet moved it.
	if is_on_floor and _was_on_floor:
		_ride(character, delta)
	_was_on_floor = is_on_floor
	var is_off_floor: bool = not is_on_floor and _capsule.motion_mode == CharacterBody3D.MOTION_MODE_GROUNDED
	is_airborne = is_off_floor and (is_airborne or velocity.y > JUMP_SPEED or velocity.y < -FALL_SPEED)


## Puts the character where the game, a wall or a platform has left the body. A body rests on its collision shape, which
## is not quite where the feet find the ground, so a small difference of height stays.
func catch_up(character: SaunterCharacter) -> void:
	var own: Transform3D = character.get_state()["root"]
	var root: Transform3D = _rig.root()
	if ground_mask != 0 and absf(own.origin.y - root.origin.y) < ground_reach / 2:
		root.origin.y = own.origin.y
	var turn: float = angle_difference(Rig.heading_of(own.basis), Rig.heading_of(root.basis))
	if own.origin.distance_to(root.origin) > SLACK + SLACK_PER_METRE * root.origin.length() or absf(turn) > SLACK:
		character.teleport(root.origin, Rig.heading_of(root.basis))
	position = root.origin


## Moves the body to the character. A CharacterBody3D slides along what it meets, and falls.
func move_to(root: Transform3D, can_collide: bool) -> void:
	var target: Transform3D = root * _rig.root().affine_inverse() * _body.global_transform
	target.basis = target.basis.orthonormalized().scaled_local(_body.global_basis.get_scale().abs())
	if _capsule == null or not can_collide:
		_body.global_transform = target
		return
	# It always moves by the engine's own delta.
	var is_physics: bool = Engine.is_in_physics_frame()
	var tick: float = _body.get_physics_process_delta_time() if is_physics else _body.get_process_delta_time()
	var wanted: Vector3 = (target.origin - _body.global_position) / tick if tick > 0.0 else Vector3.ZERO
	wanted.y = 0.0 if _capsule.is_on_floor() else _capsule.velocity.y + _capsule.get_gravity().y * tick
	_body.global_basis = target.basis
	_capsule.velocity = wanted
	_capsule.move_and_slide()


## A movement of the root, as one of the body in its own space.
func in_body_space(root_motion: Transform3D) -> Transform3D:
	var body_in_root: Transform3D = _rig.root().affine_inverse() * _body.global_transform
	return body_in_root.affine_inverse() * root_motion * body_in_root


## Carries the character with any platform under the body, whose velocity is then not the body's own.
func _ride(character: SaunterCharacter, delta: float) -> void:
	var carried: Vector3 = _capsule.get_platform_velocity()
	var turn_rate: float = _capsule.get_platform_angular_velocity().y
	if carried != Vector3.ZERO or turn_rate != 0.0:
		character.carry(carried * delta, turn_rate * delta)
		velocity -= carried
