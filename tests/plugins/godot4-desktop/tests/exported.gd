## An autoload, for what an exported game is asked to do after `--`. It names none of the add-on's scripts, which would
## bring them into the export.
extends Node

const ANIMATOR: NodePath = ^"Mannequin/Skeleton3D/SaunterAnimator"


func _ready() -> void:
	var arguments: PackedStringArray = OS.get_cmdline_user_args()
	if "play" in arguments:
		_play()
	elif "benchmark" in arguments:
		get_tree().change_scene_to_file.call_deferred("res://tests/benchmark.tscn")


## Runs the sample's player at the stairs. OUT is the folder for a picture, if there is a display.
func _play() -> void:
	await get_tree().process_frame
	var sample: Node = get_tree().current_scene
	var steps: Array[int] = [0, 0]
	var bodies: Array[Node] = [sample.get_node("Player"), sample.get_node("Walkers/Climber")]
	for index: int in bodies.size():
		bodies[index].get_node(ANIMATOR).footstep.connect(func(_foot: int, _point: Vector3) -> void: steps[index] += 1)
	await get_tree().create_timer(2.0).timeout
	Input.action_press("ui_up")
	await get_tree().create_timer(0.7).timeout
	if DisplayServer.get_name() != "headless":
		await RenderingServer.frame_post_draw
		get_viewport().get_texture().get_image().save_png(OS.get_environment("OUT").path_join("game.png"))
	await get_tree().create_timer(0.7).timeout
	# At rest, the hand is out level with the shoulder.
	var hand: Node3D = bodies[0].get_node("Mannequin/Skeleton3D/LeftHand")
	var has_played: bool = steps.min() >= 2 and bodies[0].position.y > 0.7 and hand.position.x < 0.55
	print("ok   " if has_played else "FAIL ", "the game plays: steps %s, player at %s" % [steps, bodies[0].position])
	await _free_with_updates_waiting(bodies)
	get_tree().quit(0 if has_played else 1)


## The extension then runs updates whose ground and signals belong to freed objects, which must not crash a release build.
func _free_with_updates_waiting(bodies: Array[Node]) -> void:
	for body: Node in bodies:
		body.get_node(ANIMATOR).advance(1.0)
	get_tree().current_scene.free()
	await get_tree().process_frame
