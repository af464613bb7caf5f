## An animator with no code, under a CharacterBody3D that the case moves as a game would.
extends "suite.gd"

var player: CharacterBody3D = CharacterBody3D.new()
var animator: SaunterAnimator
var events: Array[Array] = []


func add_box(body: PhysicsBody3D, size: Vector3, place: Transform3D) -> PhysicsBody3D:
	var collider: CollisionShape3D = CollisionShape3D.new()
	collider.shape = BoxShape3D.new()
	collider.shape.size = size
	body.add_child(collider)
	body.transform = place
	add_child(body)
	return body


func add_floor(body: PhysicsBody3D = StaticBody3D.new(), slope: float = 0.0) -> PhysicsBody3D:
	return add_box(body, Vector3(60, 1, 60), Transform3D(Basis(Vector3.RIGHT, -slope)).translated_local(Vector3.DOWN / 2))


## As in Godot's own template, the body's origin is the middle of its capsule.
func add_player(properties: Dictionary) -> void:
	var collider: CollisionShape3D = CollisionShape3D.new()
	collider.shape = CapsuleShape3D.new()
	collider.shape.radius = 0.3
	player.add_child(collider)
	player.position.y = 1.01
	add_child(player)
	var looks: Node3D = Mannequin.instantiate()
	looks.position.y = -1.0
	animator = add_animator(player, properties, looks)
	animator.took_off.connect(func(_point: Vector3, speed: float) -> void: events.append(["took off", speed]))
	animator.landed.connect(func(_point: Vector3, speed: float) -> void: events.append(["landed", speed]))


## Returns how far a planted toe usually slides in a tick, over `ground`.
func play(wanted: Vector3, seconds: float, ground: Node3D = self) -> float:
	var slides: Array[float] = []
	var before: Vector3
	for tick: int in roundi(seconds / TICK):
		player.velocity = Vector3(wanted.x, player.velocity.y + player.get_gravity().y * TICK, wanted.z)
		player.move_and_slide()
		if animator.update_mode == SaunterAnimator.UpdateMode.MANUAL:
			animator.advance(TICK)
			var toe: Vector3 = ground.to_local(bone_of(animator, "LeftToes").origin)
			if tick > 0 and animator.get_state().foot_contact[0] > 0.95:
				slides.append(toe.distance_to(before))
			before = toe
		await ticks(1)
	slides.sort()
	return slides[slides.size() / 2] if slides else INF


func test_it_follows_with_nothing_but_a_model_set() -> void:
	add_floor()
	add_player({"model": load(MOVES)})
	var feet: Array[int] = []
	animator.footstep.connect(func(foot: int, _point: Vector3) -> void: feet.append(foot))
	await play(Vector3(0, 0, 1.2), 4.0)
	check(feet.size() >= 5, "it steps", feet)
	at_most(animator.get_state().root.origin.distance_to(player.position + Vector3.DOWN), 0.001, "the root's gap")
	await play(Vector3.ZERO, 3.0)
	check(animator.get_state().standing and events.is_empty(), "it stands, and never left the floor", events)
	player.position.x += 20.0
	await play(Vector3.ZERO, 0.1)
	check(absf(bone_of(animator, "LeftToes").origin.x - 20.0) < 0.5, "its feet go where the body is put")


func test_it_follows_any_node_on_drawn_frames() -> void:
	player.free()
	var carrier: Node3D = Node3D.new()
	add_child(carrier)
	animator = add_animator(carrier, {"model": load(MOVES), "update_mode": SaunterAnimator.UpdateMode.IDLE})
	var feet: Array[int] = []
	animator.footstep.connect(func(foot: int, _point: Vector3) -> void: feet.append(foot))
	await create_tween().tween_property(carrier, "position:z", -3.0, 4.0).finished
	await ticks(12)
	check(feet.size() >= 4 and bone_of(animator, "Chest").basis.z.z > 0.8, "it steps backwards", feet)
	at_most(animator.get_state().root.origin.distance_to(carrier.position), 0.001, "the root's gap")


func test_following_by_itself_is_the_same_as_being_advanced() -> void:
	var platform: AnimatableBody3D = add_floor(AnimatableBody3D.new(), 0.1)
	get_tree().physics_frame.connect(platform.translate.bind(Vector3(0.5, 0.1, 0) * TICK))
	add_player({"model": load(MOVES), "update_mode": SaunterAnimator.UpdateMode.MANUAL})
	var looks: Node3D = Mannequin.instantiate()
	looks.position.y = -1.0
	var carrier: Node3D = Node3D.new()
	player.add_child(carrier)
	var twin: SaunterAnimator = add_animator(carrier, {"model": load(MOVES)}, looks)
	var steps: Array[Array] = [[], []]
	animator.footstep.connect(func(_foot: int, point: Vector3) -> void: steps[0].append(point))
	twin.footstep.connect(func(_foot: int, point: Vector3) -> void: steps[1].append(point))
	animator.get_state()
	twin.get_state()
	await play(Vector3(0.5, 0, 1.5), 1.5)
	player.velocity.y = 3.0
	await play(Vector3(0.5, 0, 1.5), 1.0)
	player.position.x += 5.0
	await play(Vector3(0.5, 0, 1.5), 0.5)
	check(events.size() == 2, "it has jumped", events)
	check(steps[0].size() > 2 and steps[0].size() == steps[1].size(), "it takes as many steps", steps)
	animator.advance(TICK)
	twin.advance(TICK)
	check(is_equal_approx(twin.get_state().gait_phase, animator.get_state().gait_phase), "its state can be read at once")
	at_most(worst_gap(shown(twin.get_skeleton()), shown(animator.get_skeleton())), 0.0001, "the gap")


func test_a_planted_foot_is_drawn_still_between_ticks() -> void:
	var was_interpolated: bool = get_tree().physics_interpolation
	get_tree().physics_interpolation = true
	# The tests draw 10 frames a second, so this gives several to each tick, and keeps a tick's delta.
	Engine.physics_ticks_per_second = 4
	Engine.time_scale = 4 * TICK
	add_floor()
	add_player({"model": load(MOVES)})
	var skeleton: Skeleton3D = animator.get_skeleton()
	var toes: Array[Vector3] = []
	skeleton.skeleton_updated.connect(func() -> void:
		if not Engine.is_in_physics_frame() and animator.get_state().foot_contact[0] > 0.95:
			var toe: Vector3 = skeleton.get_bone_global_pose(skeleton.find_bone("LeftToes")).origin
			toes.append(skeleton.get_global_transform_interpolated() * toe)
	)
	await play(Vector3(0, 0, 1.2), 3.0)
	Engine.physics_ticks_per_second = roundi(1.0 / TICK)
	Engine.time_scale = 1.0
	get_tree().physics_interpolation = was_interpolated
	var slides: Array[float] = []
	for frame: int in range(1, toes.size()):
		slides.append(toes[frame].distance_to(toes[frame - 1]))
	slides.sort()
	check(slides.size() > 150, "it is drawn more often than it ticks", slides.size())
	at_most(slides[slides.size() / 2], 0.001, "a planted toe's slide in a frame")


func test_it_strafes_with_planted_feet_and_jumps() -> void:
	add_floor()
	add_player({"model": load(MOVES), "update_mode": SaunterAnimator.UpdateMode.MANUAL})
	await play(Vector3(0.8, 0, 0), 1.5)
	at_most(await play(Vector3(0.8, 0, 0), 2.5), 0.002, "a planted toe's slide")
	check(bone_of(animator, "Chest").basis.z.z > 0.8, "its chest faces +Z", bone_of(animator, "Chest").basis.z)
	player.velocity.y = 4.0
	await play(Vector3(0.8, 0, 0), 0.4)
	check(animator.get_state().airborne and bone_of(animator, "LeftToes").origin.y > 0.5, "it is in the air")
	await play(Vector3(0.8, 0, 0), 1.0)
	check(events.map(func(event: Array) -> String: return event[0]) == ["took off", "landed"], "it says so", events)
	check(events.all(func(event: Array) -> bool: return absf(event[1] - 4.0) < 0.6), "at the jump's speed", events)


func test_a_model_without_moves_follows_up_a_slope() -> void:
	add_floor(StaticBody3D.new(), 0.2)
	add_player({"update_mode": SaunterAnimator.UpdateMode.MANUAL})
	await play(Vector3(0, 0, 0.9), 1.0)
	var heights: Array[float] = []
	animator.footstep.connect(func(_foot: int, at: Vector3) -> void: heights.append(absf(at.y - at.z * tan(0.2))))
	at_most(await play(Vector3(0, 0, 0.9), 3.0), 0.002, "a planted toe's slide")
	check(heights.size() >= 4 and player.position.y > 1.5, "it has climbed")
	at_most(heights.max(), 0.02, "a footstep's height over the slope")


func test_it_stands_still_on_a_moving_platform() -> void:
	var platform: AnimatableBody3D = add_floor(AnimatableBody3D.new())
	get_tree().physics_frame.connect(platform.translate.bind(Vector3(1.5, 0.3, 0) * TICK))
	add_player({"model": load(MOVES), "update_mode": SaunterAnimator.UpdateMode.MANUAL})
	await play(Vector3.ZERO, 3.0)
	at_most(await play(Vector3.ZERO, 1.0, platform), 0.0005, "a planted toe's slide")
	check(player.position.x > 4.0, "it was carried", player.position)
	var state: Dictionary = animator.get_state()
	check(state.standing and state.velocity.length() < 0.1, "it stands", state)


func test_it_moves_its_capsule_up_a_slope_and_into_a_wall() -> void:
	add_floor(StaticBody3D.new(), 0.1)
	add_box(StaticBody3D.new(), Vector3(20, 6, 1), Transform3D(Basis.IDENTITY, Vector3(0, 2, 4.5)))
	add_player({"root_motion": SaunterAnimator.RootMotion.MOVE_BODY, "speed": 1.0})
	await ticks(360)
	at_most(absf(player.position.z - 3.7), 0.02, "the gap from the wall")
	at_most(absf(animator.get_state().root.origin.y - 3.7 * tan(0.1)), 0.03, "the root's height over the slope")
