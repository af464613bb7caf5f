# Just enough BVH to hand a Skeleton to the command line, and to read its joint positions back.
extends Reference

const AXES = {"X": Vector3.RIGHT, "Y": Vector3.UP, "Z": Vector3.BACK}


static func write_rest(skeleton, path):
	var file = File.new()
	file.open(path, File.WRITE)
	file.store_string("HIERARCHY\n" + _joint_text(skeleton, 0, Vector3()))
	file.store_string("MOTION\nFrames: 1\nFrame Time: 0.1\n" + "0 0 0 ".repeat(skeleton.get_bone_count()) + "\n")
	file.close()


# For each frame, each joint's position in metres.
static func read_positions(path):
	var file = File.new()
	file.open(path, File.READ)
	var joints = []
	var open = [-1]
	var frames = []
	for line in file.get_as_text().split("\n", false):
		var words = Array(line.strip_edges().split(" ", false))
		if words[0] in ["ROOT", "JOINT", "End"]:
			joints.append({"parent": open.back(), "channels": []})
			open.append(joints.size() - 1)
		elif words[0] == "}":
			open.pop_back()
		elif words[0] == "OFFSET":
			joints.back()["offset"] = Vector3(float(words[1]), float(words[2]), float(words[3]))
		elif words[0] == "CHANNELS":
			joints.back()["channels"] = words.slice(2, words.size() - 1)
		elif words[0].is_valid_float():
			frames.append(_positions(joints, words))
	return frames


static func _positions(joints, values):
	var world = []
	var positions = []
	var column = 0
	for joint in joints:
		var local = Transform(Basis(), joint.offset)
		for channel in joint.channels:
			if channel.ends_with("position"):
				local.origin[AXES[channel[0]].max_axis()] = float(values[column])
			else:
				local.basis *= Basis(AXES[channel[0]], deg2rad(float(values[column])))
			column += 1
		world.append(local if joint.parent < 0 else world[joint.parent] * local)
		positions.append(world.back().origin / 100)
	return positions


static func _joint_text(skeleton, bone, parent_position):
	var position = skeleton.get_bone_global_pose(bone).origin * 100
	var offset = position - parent_position
	var text = "%s %s\n{\n" % ["JOINT" if bone > 0 else "ROOT", skeleton.get_bone_name(bone)]
	text += "OFFSET %f %f %f\nCHANNELS 3 Zrotation Xrotation Yrotation\n" % [offset.x, offset.y, offset.z]
	for child in skeleton.get_bone_count():
		if skeleton.get_bone_parent(child) == bone:
			text += _joint_text(skeleton, child, position)
	return text + "}\n"
