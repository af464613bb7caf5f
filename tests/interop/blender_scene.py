"""Imports, measures, edits and exports a character, as a Blender user would."""

import importlib
from pathlib import Path
from typing import Any

import bpy  # type: ignore[import]

from takes import FRAME_STRIDE, Point, Take


def load(path: Path, fps: float) -> None:
    """Replaces the scene. FBX and BVH bring their own rate; glTF is laid on frames at `fps`."""
    for collection in (bpy.data.objects, bpy.data.actions, bpy.data.meshes, bpy.data.materials, bpy.data.images):
        bpy.data.batch_remove(list(collection))
    set_rate(fps if path.suffix == ".glb" else 1)
    if path.suffix == ".glb":
        # Blender 3.4's default shading fails on every mesh under NumPy 1.24.
        bpy.ops.import_scene.gltf(filepath=str(path), import_shading="SMOOTH")
    elif path.suffix == ".fbx":
        bpy.ops.import_scene.fbx(filepath=str(path))
    else:
        bpy.ops.import_anim.bvh(filepath=str(path), global_scale=0.01, update_scene_fps=True)


def enable_bvh_import() -> None:
    """Blender 3.4's importer opens every file in mode 'rU', which Python 3.11 no longer has. Plain 'r' is the same."""
    bpy.ops.preferences.addon_enable(module="io_anim_bvh")
    setattr(importlib.import_module("io_anim_bvh.import_bvh"), "open", lambda path, _mode: open(path))


def set_rate(fps: float) -> None:
    """Keys stay on their frames."""
    render = bpy.context.scene.render
    render.fps = round(fps)
    render.fps_base = round(fps) / fps


def objects_of(kind: str) -> list[Any]:
    return [item for item in bpy.context.scene.objects if item.type == kind]


def armature() -> Any:
    (only,) = objects_of("ARMATURE")
    return only


def frame_range() -> range:
    first, last = armature().animation_data.action.frame_range
    return range(round(first), round(last) + 1)


def y_up(point: Any) -> Point:
    return (point.x, point.z, -point.y)


def measure() -> Take:
    """The armature's current action."""
    scene, rig, frames = bpy.context.scene, armature(), frame_range()
    joints = []
    for frame in frames[::FRAME_STRIDE]:
        scene.frame_set(frame)
        joints.append({bone.name: y_up(rig.matrix_world @ bone.head) for bone in rig.pose.bones})
    scene.frame_set(frames[-1])
    meshes = [mesh.evaluated_get(bpy.context.evaluated_depsgraph_get()) for mesh in objects_of("MESH")]
    skin = [y_up(mesh.matrix_world @ vertex.co) for mesh in meshes for vertex in mesh.data.vertices]
    return Take(rig.animation_data.action.name, scene.render.fps / scene.render.fps_base, len(frames), joints, skin,
                textured=any(image.size[0] > 0 for image in bpy.data.images))


def start_shorter_take(name: str) -> None:
    """Makes the first half of the current action into another, and current."""
    animation = armature().animation_data
    middle = frame_range()[len(frame_range()) // 2]
    animation.action.use_fake_user = True
    animation.action = animation.action.copy()
    animation.action.name = name
    for curve in animation.action.fcurves:
        while curve.keyframe_points[-1].co.x > middle + 0.5:
            curve.keyframe_points.remove(curve.keyframe_points[-1], fast=True)
        curve.update()


def add_rigid_prop() -> None:
    """A cube that is parented to a bone, with no weights."""
    rig = armature()
    bpy.ops.mesh.primitive_cube_add(size=0.1, location=(0.1, 0.2, 0.05), rotation=(0.3, 0.2, 0.1))
    cube = bpy.context.active_object
    cube.parent, cube.parent_type, cube.parent_bone = rig, "BONE", rig.data.bones[3].name


def model_in_centimetres() -> None:
    """The same figure, as bones 100 times as long under an armature scaled by 0.01, which is how Mixamo's arrive."""
    rig = armature()
    bpy.ops.object.select_all(action="SELECT")
    bpy.context.view_layer.objects.active = rig
    rig.scale *= 100
    bpy.ops.object.transform_apply(location=False, rotation=False, scale=True)
    rig.scale *= 0.01
    for action in bpy.data.actions:
        for curve in action.fcurves:
            for key in curve.keyframe_points if curve.data_path.endswith(".location") else []:
                key.co.y *= 100
            curve.update()


def save(path: Path) -> None:
    """With each exporter's defaults, but for an animation that is sampled without loss and a texture that comes too."""
    scene = bpy.context.scene
    scene.frame_start, scene.frame_end = frame_range()[0], frame_range()[-1]
    if not objects_of("MESH"):
        # With no skin there is no bind pose, so the pose on show becomes the rest pose, and says where forward is.
        scene.frame_set(scene.frame_start)
    if path.suffix == ".fbx":
        bpy.ops.export_scene.fbx(filepath=str(path), bake_anim_simplify_factor=0, bake_anim_use_nla_strips=False,
                                 path_mode="COPY", embed_textures=True)
    elif path.suffix == ".dae":
        bpy.ops.wm.collada_export(filepath=str(path), include_all_actions=False, keep_flat_curves=True)
    else:
        bpy.ops.export_scene.gltf(filepath=str(path))
