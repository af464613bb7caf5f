# What is wrong with an animator's set-up, in words for the editor's warning.
tool
extends Reference

const SHORTEST: float = 0.1
const TALLEST: float = 20.0


# The reason that nothing can be animated, or "".
static func error(model: Resource, skeleton: Node, body: Node) -> String:
	if not model is SaunterModel:
		return "Set Model to a .saunter file."
	if (model as SaunterModel).get_error():
		return "The model cannot be used: %s." % (model as SaunterModel).get_error()
	if not skeleton is Skeleton:
		return "Set Skeleton Path to a Skeleton. For one in an imported scene, turn on Editable Children."
	if (skeleton as Skeleton).get_bone_count() == 0:
		return "The skeleton has no bones."
	if not body is Spatial or not (body == skeleton or body.is_a_parent_of(skeleton)):
		return "Set Body Path to the Spatial that carries the skeleton: the skeleton, or a node above it."
	if (skeleton as Skeleton).global_transform.basis.determinant() == 0:
		return "The skeleton's scale is zero."
	return ""


static func of_abilities(native_model: Reference) -> PoolStringArray:
	var warnings: PoolStringArray = PoolStringArray()
	if not native_model.call("steers"):
		warnings.append("This model has no gait, so steering does nothing.")
	if not native_model.call("blends"):
		warnings.append("This kind of model cannot blend or fade. It keeps the one style that it starts in.")
	return warnings


static func of_size(height: float) -> PoolStringArray:
	if height >= SHORTEST and height <= TALLEST:
		return PoolStringArray()
	return PoolStringArray(["The skeleton is %.2f m tall. Scale it so that one unit is a metre." % height])


static func of_styles(weights: Dictionary, names: Array) -> PoolStringArray:
	for style in names:
		if weights.get(style, 0.0) > 0:
			return PoolStringArray()
	return PoolStringArray(['Every style\'s weight is 0, so it starts in "%s". Raise one under Styles.' % names[0]])


# Players that would pose the same bones.
static func of_rivals(node: Node, skeleton: Skeleton) -> PoolStringArray:
	var warnings: PoolStringArray = PoolStringArray()
	if node is AnimationPlayer and _autoplays_on(node as AnimationPlayer, skeleton):
		warnings.append("%s also animates this skeleton. Turn off its Autoplay." % node.name)
	for child in node.get_children():
		warnings += of_rivals(child, skeleton)
	return warnings


static func _autoplays_on(player: AnimationPlayer, skeleton: Skeleton) -> bool:
	var root: Node = player.get_node_or_null(player.root_node)
	if root == null or not player.has_animation(player.autoplay):
		return false
	var animation: Animation = player.get_animation(player.autoplay)
	for track in animation.get_track_count():
		var path: NodePath = animation.track_get_path(track)
		if path.get_subname_count() > 0 and root.get_node_or_null(path) == skeleton:
			return true
	return false
