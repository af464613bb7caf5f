# Keeps the runtime's root and the body in the same place, whichever of them moves.
tool
extends Reference

const Rig: GDScript = preload("rig.gd")

# Metres and radians. Less than this is rounding, and more is a move by the game.
const SLACK: float = 0.001
const ROUNDING: float = 0.000001


# Puts the root where the game has put the body, and returns how far it stays above the body, up to `step_height`.
static func root_to_body(character: Reference, rig: Rig, step_height: float) -> float:
	var root: Transform = character.call("root")
	var position: Vector3 = rig.body.global_transform.origin
	var lift: float = root.origin.y - position.y
	if abs(lift) > step_height:
		lift = 0.0
	position.y += lift
	var turn: float = wrapf(rig.heading() - atan2(root.basis.z.x, root.basis.z.z), -PI, PI)
	if position.distance_to(root.origin) > SLACK + ROUNDING * position.length() or abs(turn) > SLACK:
		character.call("teleport", position, rig.heading())
	return lift


# A KinematicBody slides along what it meets.
static func body_to_root(character: Reference, rig: Rig) -> void:
	var target: Transform = character.call("root") * rig.body_in_root
	var body: KinematicBody = rig.body as KinematicBody
	if body != null:
		var hit: KinematicCollision = body.move_and_collide(target.origin - body.global_transform.origin)
		if hit != null:
			var wall: Vector3 = Vector3(hit.normal.x, 0.0, hit.normal.z).normalized()
			hit = body.move_and_collide(hit.remainder.slide(wall) if wall else hit.remainder)
			target.origin = body.global_transform.origin
	rig.body.global_transform = target
