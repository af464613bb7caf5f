# A skinned mannequin, made in code. Its bone names, bone axes, A-pose and proportions all differ from the model's.
tool
extends Skeleton

# [name, parent, position]. It faces +Z. A name with * has a left and a right twin.
const BONES: Array = [
	["Hips", "", Vector3(0, 1.0, 0)],
	["Spine", "Hips", Vector3(0, 1.1, 0)],
	["Chest", "Spine", Vector3(0, 1.27, 0)],
	["Neck", "Chest", Vector3(0, 1.48, -0.01)],
	["Head", "Neck", Vector3(0, 1.56, 0)],
	["*Shoulder", "Chest", Vector3(0.03, 1.43, -0.01)],
	["*UpperArm", "*Shoulder", Vector3(0.19, 1.42, -0.01)],
	["*LowerArm", "*UpperArm", Vector3(0.39, 1.22, -0.02)],
	["*Hand", "*LowerArm", Vector3(0.57, 1.04, 0.01)],
	["*UpperLeg", "Hips", Vector3(0.095, 0.95, 0)],
	["*LowerLeg", "*UpperLeg", Vector3(0.095, 0.52, 0.01)],
	["*Foot", "*LowerLeg", Vector3(0.095, 0.085, -0.01)],
	["*Toes", "*Foot", Vector3(0.095, 0.025, 0.12)],
]

# [bones along it, start, end, start radius, end radius, depth over width]
const SHELLS: Array = [
	[["Hips"], Vector3(0, 0.88, 0), Vector3(0, 1.08, 0), 0.16, 0.135, 0.72],
	[["Spine", "Chest", "Chest"], Vector3(0, 1.13, 0), Vector3(0, 1.49, 0), 0.115, 0.19, 0.66],
	[["Head"], Vector3(0, 1.53, 0.03), Vector3(0, 1.78, 0), 0.08, 0.105, 1.1],
	[["*UpperArm"], Vector3(0.2, 1.41, -0.01), Vector3(0.38, 1.23, -0.02), 0.055, 0.04, 1.0],
	[["*LowerArm"], Vector3(0.4, 1.21, -0.02), Vector3(0.56, 1.05, 0.01), 0.046, 0.03, 1.0],
	[["*Hand"], Vector3(0.575, 1.035, 0.01), Vector3(0.68, 0.93, 0.02), 0.024, 0.017, 2.0],
	[["*UpperLeg"], Vector3(0.095, 0.96, 0), Vector3(0.095, 0.54, 0.01), 0.088, 0.055, 1.05],
	[["*LowerLeg"], Vector3(0.095, 0.5, 0.01), Vector3(0.095, 0.1, -0.01), 0.064, 0.035, 1.05],
	[["*Foot", "*Foot", "*Toes"], Vector3(0.095, 0.04, -0.06), Vector3(0.095, 0.03, 0.19), 0.045, 0.05, 0.78],
]
const TRIM: Array = [
	[["Hips", "Spine", "Chest"], Vector3(0, 1.0, 0), Vector3(0, 1.24, 0), 0.1, 0.1, 0.75],
	[["Chest", "Neck", "Head"], Vector3(0, 1.44, -0.01), Vector3(0, 1.6, 0), 0.044, 0.038, 1.0],
	[["Head"], Vector3(-0.075, 1.68, 0.085), Vector3(0.075, 1.68, 0.085), 0.028, 0.028, 1.4],
	[["*UpperArm"], Vector3(0.13, 1.42, -0.01), Vector3(0.235, 1.42, -0.01), 0.052, 0.052, 1.0],
	[["*UpperArm", "*LowerArm"], Vector3(0.36, 1.25, -0.02), Vector3(0.42, 1.19, -0.02), 0.035, 0.035, 1.0],
	[["*LowerArm", "*Hand"], Vector3(0.545, 1.065, 0.01), Vector3(0.59, 1.02, 0.01), 0.023, 0.023, 1.0],
	[["*UpperLeg", "*LowerLeg"], Vector3(0.095, 0.59, 0.01), Vector3(0.095, 0.45, 0.01), 0.049, 0.049, 1.0],
	[["*LowerLeg", "*Foot"], Vector3(0.095, 0.14, -0.01), Vector3(0.095, 0.04, -0.01), 0.031, 0.031, 1.0],
]
const SIDES: Dictionary = {"Left": Vector3(1, 1, 1), "Right": Vector3(-1, 1, 1)}
const RINGS: int = 14
const SPOKES: int = 16

export var color: Color = Color("e8833a")


func _ready() -> void:
	_add_bones()
	var mesh: ArrayMesh = ArrayMesh.new()
	_add_surface(mesh, SHELLS, color)
	_add_surface(mesh, TRIM, Color("252a36"))
	var instance: MeshInstance = MeshInstance.new()
	instance.mesh = mesh
	add_child(instance)


func _add_bones() -> void:
	clear_bones()
	var placed: Dictionary = {"": Transform()}
	for row in BONES:
		for side in SIDES.keys() if "*" in row[0] else ["Left"]:
			var bone: String = row[0].replace("*", side)
			var parent: String = row[1].replace("*", side)
			var position: Vector3 = row[2] * SIDES[side]
			placed[bone] = Transform(_basis_along(position - placed[parent].origin), position)
			add_bone(bone)
			set_bone_parent(find_bone(bone), find_bone(parent))
			set_bone_rest(find_bone(bone), placed[parent].inverse() * placed[bone])


func _add_surface(mesh: ArrayMesh, shapes: Array, albedo: Color) -> void:
	var material: SpatialMaterial = SpatialMaterial.new()
	material.albedo_color = albedo
	material.roughness = 0.5
	var surface: SurfaceTool = SurfaceTool.new()
	surface.begin(Mesh.PRIMITIVE_TRIANGLES)
	surface.set_material(material)
	var first: int = 0
	for shape in shapes:
		for side in SIDES.keys() if "*" in shape[0][0] else ["Left"]:
			_add_vertices(surface, shape, side)
			for corner in range(first, first + RINGS * (SPOKES + 1)):
				if (corner - first) % (SPOKES + 1) < SPOKES:
					for offset in [0, 1, SPOKES + 1, 1, SPOKES + 2, SPOKES + 1]:
						surface.add_index(corner + offset)
			first += (RINGS + 1) * (SPOKES + 1)
	var _same_mesh: ArrayMesh = surface.commit(mesh)


# A tapered tube with rounded ends, whose weights pass from bone to bone along it.
func _add_vertices(surface: SurfaceTool, shape: Array, side: String) -> void:
	var start: Vector3 = shape[1] * SIDES[side]
	var axis: Vector3 = shape[2] * SIDES[side] - start
	var stretch: Basis = _basis_along(axis) * Basis().scaled(Vector3(1, axis.length(), shape[5]))
	var chain: Array = shape[0]
	for ring in RINGS + 1:
		var along: float = (1 - cos(PI * ring / RINGS)) / 2
		var radius: float = _radius(shape, along)
		var slope: float = (_radius(shape, along + 0.001) - _radius(shape, along - 0.001)) / 0.002
		var link: int = int(along * (chain.size() - 1))
		var share: float = along * (chain.size() - 1) - link
		var bones: Array = [chain[link], chain[min(link + 1, chain.size() - 1)]]
		for spoke in SPOKES + 1:
			var out: Vector3 = Vector3(cos(TAU * spoke / SPOKES), 0, sin(TAU * spoke / SPOKES))
			var normal: Vector3 = out + Vector3.DOWN * slope if radius > 0 else Vector3.UP * (along - 0.5)
			surface.add_bones([find_bone(bones[0].replace("*", side)), find_bone(bones[1].replace("*", side)), 0, 0])
			surface.add_weights([1 - share, share, 0, 0])
			surface.add_normal((stretch.inverse().transposed() * normal).normalized())
			surface.add_vertex(start + stretch * (out * radius + Vector3.UP * along))


static func _radius(shape: Array, along: float) -> float:
	return lerp(shape[3], shape[4], along) * sqrt(max(1 - pow(abs(2 * along - 1), 4), 0))


static func _basis_along(direction: Vector3) -> Basis:
	var y: Vector3 = direction.normalized()
	var x: Vector3 = y.cross(Vector3.BACK if abs(y.z) < 0.8 else Vector3.UP).normalized()
	return Basis(x, y, x.cross(y))
