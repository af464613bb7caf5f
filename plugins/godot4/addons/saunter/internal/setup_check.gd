## What is wrong with an animator that can still run, a line for each problem.
@tool
extends RefCounted

## Metres. A skeleton outside these is probably in other units.
const SHORTEST: float = 0.1
const TALLEST: float = 20.0


static func of_size(height: float) -> PackedStringArray:
	if height >= SHORTEST and height <= TALLEST:
		return []
	return ["the skeleton is %.2f units tall; one unit must be a metre" % height]


static func of_names(animator: SaunterAnimator) -> PackedStringArray:
	var descriptors: PackedStringArray = PackedStringArray(animator.model.get_descriptors().keys())
	var problems: PackedStringArray = of_bones(animator)
	problems += _unknown("Styles", animator.styles, animator.model.get_style_names())
	problems += _unknown("Descriptors", animator.descriptors, descriptors)
	if animator.styles and animator.styles.values().max() <= 0.0:
		problems.append("its Styles need a weight above 0")
	return problems


static func of_bones(animator: SaunterAnimator) -> PackedStringArray:
	var problems: PackedStringArray = []
	for bone: String in animator.bone_mask:
		if animator.get_skeleton().find_bone(bone) < 0:
			problems.append('its Bone Mask names "%s", and the skeleton has no such bone' % bone)
	return problems


static func _unknown(property: String, values: Dictionary, names: PackedStringArray) -> PackedStringArray:
	var problems: PackedStringArray = []
	var choice: String = ", ".join(names) if names else "none"
	for name: String in values:
		if not Array(names).any(func(known: String) -> bool: return known.nocasecmp_to(name) == 0):
			problems.append('its %s name "%s", and the model has %s' % [property, name, choice])
	return problems
