# What the suites share: making a character in the tree, and measuring it.
extends Node

const Figure = preload("res://sample/figure.gd")
const MODEL = "res://addons/saunter/models/ten-walks.saunter"
const DEFAULT_MODEL = "res://addons/saunter/models/human.saunter"
const TICK = 1.0 / 60

var checks


# Returns the animator, whose parent is the body. `looks` is a Skeleton, or a scene with one.
func add_character(properties = {}, looks = Figure.new(), body = Spatial.new()):
	var animator = SaunterAnimator.new()
	body.add_child(looks)
	body.add_child(animator)
	add_child(body)
	animator.model = load(MODEL)
	animator.skeleton_path = animator.get_path_to(find_skeleton(looks))
	animator.process_mode = SaunterAnimator.ProcessMode.MANUAL
	animator.ground_mask = 0
	animator.set("styles/normal", 1.0)
	for property in properties:
		animator.set(property, properties[property])
	return animator


func find_skeleton(node):
	for child in node.get_children():
		if find_skeleton(child):
			return find_skeleton(child)
	return node if node is Skeleton else null


func advance(animator, seconds):
	for _frame in int(round(seconds / TICK)):
		animator.advance(TICK)


func bone_position(animator, bone):
	var skeleton = animator.get_node(animator.skeleton_path)
	var index = skeleton.find_bone(bone) if bone is String else bone
	return skeleton.global_transform * skeleton.get_bone_global_pose(index).origin


func bone_positions(animator):
	var positions = []
	for bone in animator.get_node(animator.skeleton_path).get_bone_count():
		positions.append(bone_position(animator, bone))
	return positions


# Written so that a NaN comes out as the worst.
func worst_gap(positions, others):
	var worst = 0.0
	for index in positions.size():
		var gap = positions[index].distance_to(others[index])
		worst = INF if is_nan(gap) else max(worst, gap)
	return worst
