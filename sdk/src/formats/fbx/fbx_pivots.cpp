#include "formats/fbx/fbx_pivots.hpp"

namespace saunter::sdk {
namespace {

std::string_view part_of(const SceneNode& helper) {
    return std::string_view(helper.name).substr(helper.name.rfind(kFbxHelperMark) + kFbxHelperMark.size());
}

/// A geometric transform, as 3ds Max writes, moves a node's mesh and not the node. Assimp moves both.
void give_geometric_transforms_to_meshes(SceneGraph& scene) {
    std::vector<Matrix> geometric(scene.nodes.size(), Matrix(1));
    for (int node = 1; node < scene.size(); ++node) {
        SceneNode& source = scene.nodes[node];
        if (scene.nodes[source.parent].is_helper) geometric[node] = geometric[source.parent];
        if (!source.is_helper || !part_of(source).starts_with("Geometric")) continue;
        if (part_of(source).find("Inverse") == std::string_view::npos) geometric[node] *= source.local;
        source.local = Matrix(1);
    }
    for (SceneMesh& mesh : scene.meshes) {
        if (geometric[mesh.node] == Matrix(1)) continue;
        for (SceneBone& bone : mesh.bones) bone.mesh_to_bone *= geometric[mesh.node];
        scene.nodes.push_back({.parent = mesh.node, .local = geometric[mesh.node], .is_prop = true});
        mesh.node = scene.size() - 1;
    }
}

/// For a node with pre- or post-rotation and no pivots, as in Mixamo's files, Assimp 5.2 makes the helpers and yet puts
/// the whole transform in the node's own track. There, the post-rotation is applied where its inverse should be.
void silence_helpers_of_tracks(const SceneGraph& scene, SceneAnimation& animation) {
    std::vector<NodeTrack> silenced;
    for (NodeTrack& track : animation.tracks) {
        if (scene.nodes[track.node].is_helper) continue;
        for (int node = scene.nodes[track.node].parent; scene.nodes[node].is_helper; node = scene.nodes[node].parent) {
            silenced.push_back(constant_track(node, glm::dvec3(0), glm::dquat(1, 0, 0, 0), glm::dvec3(1)));
            if (part_of(scene.nodes[node]) != "PostRotation") continue;
            const glm::dquat undo = rotation_of(scene.nodes[node].local);
            for (Key<glm::dquat>& key : track.rotations.keys) key.value = key.value * undo * undo;
        }
    }
    animation.tracks.insert(animation.tracks.end(), silenced.begin(), silenced.end());
}

}  // namespace

void repair_fbx_pivots(SceneGraph& scene) {
    give_geometric_transforms_to_meshes(scene);
    for (SceneAnimation& animation : scene.animations) silence_helpers_of_tracks(scene, animation);
}

}  // namespace saunter::sdk
