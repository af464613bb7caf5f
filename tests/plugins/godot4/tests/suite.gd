## What the cases share.
extends Node3D

const Host: GDScript = preload("host.gd")
const Mannequin: PackedScene = preload("res://sample/mannequin.tscn")
const WALKS: String = "res://addons/saunter/models/ten-walks.saunter"
const MOVES: String = "res://addons/saunter/models/human.saunter"
const TICK: float = 1.0 / 60

var host: Host
var report: Dictionary = {"checks": 0, "failures": [], "errors": [], "notes": [], "skip": false}


func check(holds: bool, claim: String, seen: Variant = "") -> void:
	report.checks += 1
	if not holds:
		report.failures.append("not so: %s (%s)" % [claim, seen])


func at_most(metres: float, limit: float, what: String) -> void:
	check(metres <= limit, "%s is at most %s m" % [what, limit], metres)
	report.notes.append("%s: %.3f mm" % [what, metres * 1000])


## The next error that the case logs must match.
func expect_error(pattern: String) -> void:
	report.errors.append(pattern)


func ticks(count: int) -> void:
	for tick: int in count:
		await get_tree().physics_frame


## An animator that the case advances, and that moves a plain node. `looks` is the mannequin if null.
func add_walker(properties: Dictionary = {}, looks: Node3D = null) -> SaunterAnimator:
	var body: Node3D = Node3D.new()
	add_child(body)
	var usual: Dictionary = {
		"body": body,
		"root_motion": SaunterAnimator.RootMotion.MOVE_BODY,
		"update_mode": SaunterAnimator.UpdateMode.MANUAL,
		"ground_mask": 0,
	}
	return add_animator(body, usual.merged(properties, true), looks)


func add_animator(parent: Node3D, properties: Dictionary = {}, looks: Node3D = null) -> SaunterAnimator:
	parent.add_child(looks if looks != null else Mannequin.instantiate())
	var animator: SaunterAnimator = SaunterAnimator.new()
	animator.model = load(WALKS)
	animator.styles = {"normal": 1.0}
	for property: String in properties:
		animator.set(property, properties[property])
	skeleton_under(parent).add_child(animator)
	return animator


func skeleton_under(node: Node) -> Skeleton3D:
	var found: Array[Node] = node.find_children("*", "Skeleton3D", true, false)
	return found[0] if found else null


func run(animator: SaunterAnimator, seconds: float) -> void:
	for tick: int in roundi(seconds / TICK):
		animator.advance(TICK)


## Each bone in the world, as it is drawn. The engine undoes a modifier's work as soon as it has told its skins.
func shown(skeleton: Skeleton3D) -> Array[Transform3D]:
	var pose: Array[Transform3D] = []
	var read: Callable = func() -> void:
		pose.clear()
		for bone: int in skeleton.get_bone_count():
			pose.append(skeleton.global_transform * skeleton.get_bone_global_pose(bone))
	skeleton.skeleton_updated.connect(read)
	skeleton.set_bone_pose_position(0, skeleton.get_bone_pose_position(0))
	skeleton.notification(Skeleton3D.NOTIFICATION_UPDATE_SKELETON)
	skeleton.skeleton_updated.disconnect(read)
	return pose


func bone_of(animator: SaunterAnimator, bone: String) -> Transform3D:
	return shown(animator.get_skeleton())[animator.get_skeleton().find_bone(bone)]


func worst_gap(pose: Array[Transform3D], other: Array[Transform3D]) -> float:
	var worst: float = 0.0 if pose and pose.size() == other.size() else INF
	for joint: int in mini(pose.size(), other.size()):
		var gap: float = pose[joint].origin.distance_to(other[joint].origin)
		worst = INF if is_nan(gap) else maxf(worst, gap)
	return worst
