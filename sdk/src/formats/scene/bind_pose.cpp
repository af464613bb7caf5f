#include "formats/scene/bind_pose.hpp"

namespace saunter::sdk {
namespace {

bool is_invertible(const Matrix& matrix) { return std::isnormal(glm::determinant(matrix)); }

/// In rotation and scale, as a share of the size of `b`.
double difference(const Matrix& a, const Matrix& b) {
    double sum = 0;
    for (int axis = 0; axis < 3; ++axis) sum += glm::distance(a[axis], b[axis]) / glm::length(b[axis]);
    return sum / 3;
}

/// A skin with one matrix for all its bones, as glTF gives when it has none, holds each vertex in its bone's own space.
bool records_a_pose(const SceneMesh& mesh) {
    const auto differs = [&](const SceneBone& bone) { return bone.mesh_to_bone != mesh.bones[0].mesh_to_bone; };
    return std::any_of(mesh.bones.begin(), mesh.bones.end(), differs);
}

/// Where the mesh stood in the world when it was skinned, which no format records in a way that can be trusted.
Matrix place_mesh(const SceneGraph& scene, const SceneMesh& mesh, const std::vector<Matrix>& world) {
    const auto by_node = [](const SceneBone& a, const SceneBone& b) { return a.node < b.node; };
    const SceneBone& top = *std::min_element(mesh.bones.begin(), mesh.bones.end(), by_node);
    const Matrix follows_top = world[top.node] * top.mesh_to_bone;

    const auto agrees = [&](const SceneBone& bone) {
        return difference(world[bone.node] * bone.mesh_to_bone, follows_top) < 1e-3;
    };
    if (std::all_of(mesh.bones.begin(), mesh.bones.end(), agrees)) return follows_top;

    // The nodes are posed, so the top bone leans. The mesh's node, or one above the bones, is likely to be level.
    std::optional<Matrix> best;
    // A quantised mesh has its scale and offset in the bones' matrices, so a node can give only its rotation.
    const auto level_with = [&](const Matrix& node) {
        Matrix place = compose(glm::dvec3(0), rotation_of(node), glm::dvec3(glm::length(follows_top[0])));
        place[3] += world[top.node][3] - (place * glm::inverse(top.mesh_to_bone))[3];
        return place;
    };
    const auto consider = [&](const Matrix& place) {
        if (std::abs(glm::length(place[0]) / glm::length(follows_top[0]) - 1) > 0.2) return;
        if (!best || difference(place, follows_top) < difference(*best, follows_top) - 1e-3) best = place;
    };
    consider(world[mesh.node]);
    for (int node = scene.nodes[top.node].parent; node >= 0; node = scene.nodes[node].parent) consider(world[node]);
    if (best || glm::determinant(follows_top) < 0) return best.value_or(follows_top);
    for (int node = scene.nodes[top.node].parent; node >= 0; node = scene.nodes[node].parent) {
        consider(level_with(world[node]));
    }
    return best.value_or(follows_top);
}

}  // namespace

std::vector<Matrix> bind_pose(const SceneGraph& scene) {
    std::vector<const SceneMesh*> skins;
    for (const SceneMesh& mesh : scene.meshes) {
        if (records_a_pose(mesh)) skins.push_back(&mesh);
    }
    // Where skins disagree, the one with the most bones decides.
    std::stable_sort(skins.begin(), skins.end(), [](auto* a, auto* b) { return a->bones.size() > b->bones.size(); });

    std::vector<Matrix> world = world_matrices(scene);
    std::vector<std::optional<Matrix>> bound(world.size());
    for (const SceneMesh* mesh : skins) {
        const auto is_bound = [&](const SceneBone& bone) { return bound[bone.node].has_value(); };
        const auto shared = std::find_if(mesh->bones.begin(), mesh->bones.end(), is_bound);
        const Matrix place =
            shared == mesh->bones.end() ? place_mesh(scene, *mesh, world) : *bound[shared->node] * shared->mesh_to_bone;
        for (const SceneBone& bone : mesh->bones) {
            if (is_bound(bone) || !is_invertible(bone.mesh_to_bone)) continue;
            bound[bone.node] = place * glm::inverse(bone.mesh_to_bone);
        }
    }
    const std::vector<Matrix> in_parents = matrices_in_parents(scene);
    for (int node = 1; node < scene.size(); ++node) {
        world[node] = bound[node].value_or(world[scene.nodes[node].parent] * in_parents[node]);
    }
    return world;
}

}  // namespace saunter::sdk
