## Shows an animator's `styles` in the inspector as a slider for each of its model's styles. Only `styles` is saved.
@tool
extends RefCounted

const PREFIX: String = "style_weights/"


static func list(model: SaunterModel) -> Array[Dictionary]:
	if model == null:
		return []
	var group: Dictionary = {"name": "Style Weights", "type": TYPE_NIL, "hint_string": PREFIX, "usage": PROPERTY_USAGE_GROUP}
	var sliders: Array[Dictionary] = [group]
	for style: String in model.get_style_names():
		sliders.append({
			"name": PREFIX + style,
			"type": TYPE_FLOAT,
			"hint": PROPERTY_HINT_RANGE,
			"hint_string": "0,1,0.01,or_greater",
			"usage": PROPERTY_USAGE_EDITOR,
		})
	return sliders


## Null if the property is no slider.
static func weight(animator: SaunterAnimator, property: String) -> Variant:
	if not property.begins_with(PREFIX):
		return null
	var weights: Dictionary[String, float] = _weights(animator)
	return weights.get(_key(weights, property), 0.0)


## Returns whether the property is a slider.
static func set_weight(animator: SaunterAnimator, property: String, value: Variant) -> bool:
	if not property.begins_with(PREFIX):
		return false
	var weights: Dictionary[String, float] = _weights(animator)
	var key: String = _key(weights, property)
	if value > 0.0:
		weights[key] = value
	else:
		weights.erase(key)
	animator.styles = weights
	return true


## A copy, as the instances of a scene share its dictionaries. With no styles, the model's first has all the weight.
static func _weights(animator: SaunterAnimator) -> Dictionary[String, float]:
	var weights: Dictionary[String, float] = animator.styles.duplicate()
	if weights.is_empty() and animator.model != null and animator.model.get_style_names():
		weights[animator.model.get_style_names()[0]] = 1.0
	return weights


## The slider's style as `weights` spells it, in whatever letter case.
static func _key(weights: Dictionary[String, float], property: String) -> String:
	var style: String = property.trim_prefix(PREFIX)
	for key: String in weights:
		if key.nocasecmp_to(style) == 0:
			return key
	return style
