# In the engine's own physics step, against its collision shapes.
extends "suite.gd"

const ON_GROUND = {"process_mode": SaunterAnimator.ProcessMode.PHYSICS, "ground_mask": 1, "speed": 0.9}


func test_feet_follow_a_slope():
	var slope = deg2rad(12)
	add_box(Transform(Basis(Vector3.RIGHT, -slope)).translated(Vector3.DOWN), Vector3(20, 1, 20))
	var animator = add_character(ON_GROUND, Figure.new(), capsule())
	var clearances = []
	for frame in 360:
		yield(get_tree(), "physics_frame")
		if frame > 60 and animator.get_state().foot_contact[0] > 0.95:
			var toe = bone_position(animator, "LeftToes")
			clearances.append(toe.y - toe.z * tan(slope))
	clearances.sort()
	var body = animator.get_parent().translation
	checks.that(body.z > 4, "it walks up a slope", body)
	checks.at_most(abs(body.y - body.z * tan(slope)), 0.05, "the body is on the slope")
	checks.at_most(abs(clearances[clearances.size() / 2] - 0.025), 0.015, "a planted toe is at its rest height")


func test_other_layers_are_not_ground():
	add_box(Transform(Basis(), Vector3(0, -0.8, 0)), Vector3(20, 1, 20)).collision_layer = 2
	var animator = add_character(ON_GROUND)
	for _frame in 60:
		yield(get_tree(), "physics_frame")
	checks.at_most(abs(animator.get_parent().translation.y), 0.001, "a layer outside the mask is ignored")


func test_a_kinematic_body_slides_along_a_wall():
	add_box(Transform(Basis(), Vector3(0, 0, 3)), Vector3(20, 3, 1))
	var animator = add_character(ON_GROUND, Figure.new(), capsule())
	animator.steering = SaunterAnimator.Steering.VELOCITY
	animator.velocity = Vector3(0.5, 0, 0.7)
	for _frame in 360:
		yield(get_tree(), "physics_frame")
	var body = animator.get_parent().translation
	checks.that(abs(body.z - 1.7) < 0.06 and body.x > 2 and abs(body.y) < 0.01, "it slides along a wall", body)


func add_box(place, extents):
	var shape = BoxShape.new()
	shape.extents = extents
	var box = StaticBody.new()
	box.transform = place
	box.shape_owner_add_shape(box.create_shape_owner(box), shape)
	add_child(box)
	return box


# On the ground's layer and within the rays' reach, so that they must skip it.
func capsule():
	var collider = CollisionShape.new()
	collider.shape = CapsuleShape.new()
	collider.shape.radius = 0.3
	collider.transform = Transform(Basis(Vector3.RIGHT, PI / 2), Vector3.UP * 1.1)
	var body = KinematicBody.new()
	body.add_child(collider)
	return body
