## Does in the editor what a new user would, and quits with 1 if anything is not so. OUT is the folder for its picture.
@tool
extends Node

const MANNEQUIN: String = "res://sample/mannequin.tscn"
const SAVED: String = "res://hero.tscn"

var _failures: int = 0


func _ready() -> void:
	var files: EditorFileSystem = EditorInterface.get_resource_filesystem()
	for model: String in DirAccess.get_files_at("res://addons/saunter/models"):
		if model.get_extension() == "saunter":
			_check(files.get_file_type("res://addons/saunter/models/" + model) != "", model + " shows on the first opening")
	await _frames(2)
	await _photograph_sample()
	var animator: SaunterAnimator = await _add_animator()
	await _check_preview(animator)
	await _check_sliders(animator)
	await _check_warnings(animator)
	print("the editor's checks have ended")
	get_tree().quit(1 if _failures > 0 else 0)


func _check(holds: bool, claim: String, seen: Variant = "") -> void:
	print("ok   " + claim if holds else "FAIL %s (%s)" % [claim, seen])
	_failures += 0 if holds else 1


func _frames(count: int) -> void:
	for frame: int in count:
		await get_tree().process_frame


func _photograph_sample() -> void:
	EditorInterface.open_scene_from_path("res://sample/figure.tscn")
	await _frames(2)
	var animator: SaunterAnimator = EditorInterface.get_edited_scene_root().get_node("Skeleton3D/SaunterAnimator")
	_check(animator._get_configuration_warnings().is_empty(), "the sample has no warning")
	EditorInterface.edit_node(animator)
	EditorInterface.set_main_screen_editor("3D")
	if DisplayServer.get_name() == "headless":
		return
	animator.set("style_weights/drunk", 0.6)
	await _frames(2)
	for section: Node in EditorInterface.get_inspector().find_children("*", "EditorInspectorSection", true, false):
		var has_sliders: bool = section.find_children("*", "EditorProperty", true, false).any(_is_slider)
		section.call("unfold" if has_sliders else "fold")
	await _frames(8)
	get_viewport().get_texture().get_image().save_png(OS.get_environment("OUT").path_join("editor.png"))


func _is_slider(editor: EditorProperty) -> bool:
	return editor.get_edited_property().begins_with("style_weights/")


## As the Create Node dialog does, under a copy of the mannequin.
func _add_animator() -> SaunterAnimator:
	DirAccess.copy_absolute(MANNEQUIN, SAVED)
	EditorInterface.get_resource_filesystem().update_file(SAVED)
	EditorInterface.open_scene_from_path(SAVED)
	await _frames(2)
	var root: Node = EditorInterface.get_edited_scene_root()
	var animator: SaunterAnimator = SaunterAnimator.new()
	root.get_node("Skeleton3D").add_child(animator, true)
	animator.owner = root
	_check(animator.model != null and animator.model.get_info().has_moves, "a new node has the default model")
	_check(animator._get_configuration_warnings().is_empty(), "it has no warning", animator._get_configuration_warnings())
	return animator


func _check_preview(animator: SaunterAnimator) -> void:
	var skeleton: Skeleton3D = animator.get_skeleton()
	var foot: Node3D = skeleton.get_node("LeftFoot")
	var at_rest: Vector3 = skeleton.get_bone_global_rest(skeleton.find_bone("LeftFoot")).origin
	var reach: float = 0.0
	for frame: int in 12:
		await _frames(1)
		reach = maxf(reach, absf(foot.position.z - at_rest.z))
	_check(reach > 0.15, "the preview swings a foot", reach)
	_check(skeleton.global_position == Vector3.ZERO, "it stays on the spot", skeleton.global_position)
	EditorInterface.save_scene_as(SAVED, false)
	var text: String = FileAccess.get_file_as_string(SAVED)
	_check(text.contains(".saunter") and not text.contains("style_weights"), "the scene is saved with its model")
	_check(text.contains("bones/13/rotation = Quaternion(0, 0, 0, 1)"), "it is saved without the preview's pose")
	animator.preview = false
	await _frames(2)
	_check(foot.position.is_equal_approx(at_rest), "with the preview off, the foot is at rest", foot.position)
	animator.preview = true


func _check_sliders(animator: SaunterAnimator) -> void:
	var sliders: PackedStringArray = []
	for property: Dictionary in animator.get_property_list():
		if property.name.begins_with("style_weights/") and property.hint == PROPERTY_HINT_RANGE:
			sliders.append(property.name.get_file())
	_check(sliders == animator.model.get_style_names(), "each style has a slider", sliders)
	_check(animator.get("style_weights/" + sliders[0]) == 1.0, "the first starts at 1")
	animator.set("style_weights/drunk", 1.0)
	await _frames(2)
	var weights: Dictionary = animator.get_style_weights()
	_check(is_equal_approx(weights["drunk"], 0.5), "a slider blends its style into the preview", weights)


func _check_warnings(animator: SaunterAnimator) -> void:
	var damaged: SaunterModel = SaunterModel.new()
	damaged.data = animator.model.data.slice(0, 5000)
	var hop: Dictionary[String, float] = {"hop": 1.0}
	var mistakes: Array[Array] = [
		[animator, "model", null, "set its Model"],
		[animator, "model", damaged, "truncated"],
		[animator, "styles", hop, 'Styles name "hop"'],
		[animator, "bone_mask", hop, 'Bone Mask names "hop"'],
		[animator, "mapping", "left_knee = genou", "its Mapping, line 1"],
		[animator, "body", animator.get_node("../Hips"), "its Body must be"],
		[animator.get_skeleton(), "scale", Vector3.ONE * 100, "one unit must be a metre"],
	]
	for mistake: Array in mistakes:
		var right: Variant = mistake[0].get(mistake[1])
		mistake[0].set(mistake[1], mistake[2])
		await _frames(2)
		var warnings: PackedStringArray = animator._get_configuration_warnings()
		_check(warnings.size() == 1 and mistake[3] in warnings[0], "it warns: " + mistake[3], warnings)
		mistake[0].set(mistake[1], right)
	await _frames(2)
	_check(animator._get_configuration_warnings().is_empty(), "the warnings go when all is put right")
	animator.reparent(animator.owner)
	_check("must be a Skeleton3D" in "".join(animator._get_configuration_warnings()), "it warns of a wrong parent")
