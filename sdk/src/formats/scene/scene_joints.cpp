#include "formats/scene/scene_joints.hpp"

#include <fmt/core.h>

#include "clips/limits.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

using Flags = std::vector<char>;  // one for each node

/// For each node, how many flagged nodes are at or under it.
std::vector<int> count_under(const SceneGraph& scene, const Flags& flags) {
    std::vector<int> counts(flags.begin(), flags.end());
    for (int node = scene.size() - 1; node > 0; --node) counts[scene.nodes[node].parent] += counts[node];
    return counts;
}

/// A pivot's track counts for the node that the pivot belongs to.
Flags animated_nodes(const SceneGraph& scene) {
    Flags animated(scene.nodes.size());
    for (const SceneAnimation& animation : scene.animations) {
        for (const NodeTrack& track : animation.tracks) animated[track.node] = 1;
    }
    for (int node = 1; node < scene.size(); ++node) {
        const int parent = scene.nodes[node].parent;
        if (scene.nodes[parent].is_helper && animated[parent]) animated[node] = 1;
    }
    return animated;
}

/// For each node, the one above it that hangs from the scene itself.
std::vector<int> top_nodes(const SceneGraph& scene) {
    std::vector<int> top(scene.nodes.size());
    for (int node = 1; node < scene.size(); ++node) {
        top[node] = scene.nodes[node].parent == 0 ? node : top[scene.nodes[node].parent];
    }
    return top;
}

/// A skin may list only the bones that move its mesh, such as a head's. The other limbs of that skeleton are the
/// animated chains that branch off above them. A node that only carries the skin is not one.
Flags with_unskinned_limbs(const SceneGraph& scene, Flags bones, const Flags& animated) {
    const std::vector<int> bones_under = count_under(scene, bones);
    const std::vector<int> top = top_nodes(scene);
    for (int node = 1; node < scene.size(); ++node) {
        const SceneNode& source = scene.nodes[node];
        if (source.is_helper || source.is_prop || bones_under[node] > 0 || bones_under[top[node]] == 0) continue;
        bones[node] = animated[node] && animated[owner_of(scene, node)];
    }
    return bones;
}

/// The nodes that are surely joints: a skinned skeleton's, or else whatever is animated, or else whatever is not a
/// prop.
Flags certain_joints(const SceneGraph& scene, const Flags& animated) {
    const auto where = [&](auto holds) {
        Flags flags(scene.nodes.size());
        for (int node = 1; node < scene.size(); ++node) {
            flags[node] = !scene.nodes[node].is_helper && holds(scene.nodes[node], animated[node]);
        }
        return flags;
    };
    const auto count = [](const Flags& flags) { return std::count(flags.begin(), flags.end(), 1); };

    Flags flags = where([](const SceneNode& node, bool) { return node.is_bone; });
    if (count(flags) > 0) return with_unskinned_limbs(scene, std::move(flags), animated);
    flags = where([](const SceneNode& node, bool moves) { return moves && !node.is_prop; });
    // A figure of rigid parts has meshes for joints. Props that merely move have no such chain.
    const Flags parts = where([&](const SceneNode& node, bool moves) { return moves && animated[node.parent]; });
    if (count(parts) > count(flags)) return where([](const SceneNode&, bool moves) { return moves; });
    return count(flags) > 0 ? flags : where([](const SceneNode& node, bool) { return !node.is_prop; });
}

/// The lowest node that has all of one skeleton under it. That is the scene itself if a skin spans several top nodes.
int top_of_largest(const SceneGraph& scene, const std::vector<int>& counts) {
    const std::vector<int> top = top_nodes(scene);
    int largest = 0;
    for (int node = 1; node < scene.size(); ++node) {
        if (top[node] == node && (largest == 0 || counts[node] > counts[largest])) largest = node;
    }
    for (const SceneMesh& mesh : scene.meshes) {
        const auto inside = [&](const SceneBone& bone) { return top[bone.node] == largest; };
        const size_t shared = std::count_if(mesh.bones.begin(), mesh.bones.end(), inside);
        if (shared > 0 && shared < mesh.bones.size()) return 0;
    }
    int lowest = largest;
    for (int node = largest; node < scene.size(); ++node) {
        if (top[node] == largest && counts[node] == counts[largest]) lowest = node;
    }
    return lowest;
}

/// Nodes above the skeleton count too, so they get as much room again as joints have.
void check_node_nesting(const std::filesystem::path& path, const SceneGraph& scene) {
    std::vector<int> depths(scene.nodes.size());
    for (int node = 1; node < scene.size(); ++node) {
        depths[node] = depths[scene.nodes[node].parent] + !scene.nodes[node].is_helper;
        if (depths[node] > 2 * kMaxNesting) {
            throw InputError(path, fmt::format("nests nodes deeper than the limit of {}; flatten it", 2 * kMaxNesting));
        }
    }
}

}  // namespace

bool SceneJoints::bake(std::span<const Matrix> node_world, std::span<Transform> pose) const {
    std::vector<glm::dquat> world_rotations(nodes.size());
    for (int j = 0; j < skeleton.size(); ++j) {
        const Matrix& world = node_world[nodes[j]];
        glm::dquat rotation = world_rotations[j] = rotation_of(world);
        glm::dvec3 translation = world[3];
        if (const int parent = skeleton.parents[j]; parent >= 0) {
            const glm::dquat back = glm::conjugate(world_rotations[parent]);
            translation = back * (translation - glm::dvec3(node_world[nodes[parent]][3]));
            rotation = back * rotation;
        }
        pose[j] = {translation, rotation.w < 0 ? -rotation : rotation};
        if (!core::is_finite(pose[j].translation) || !std::isfinite(glm::determinant(world))) return false;
    }
    return true;
}

SceneJoints find_joints(const std::filesystem::path& path, const SceneGraph& scene, std::span<const Matrix> rest_world,
                        const Log& warn) {
    check_node_nesting(path, scene);
    const Flags certain = certain_joints(scene, animated_nodes(scene));
    const std::vector<int> counts = count_under(scene, certain);
    if (counts[0] == 0) return {};
    const int root = top_of_largest(scene, counts);
    if (counts[0] - counts[root] > 2 && counts[root] > 2) {
        warn(fmt::format("{}: has more than one skeleton; reading the largest, under {}", path.string(),
                         in_quotes(scene.nodes[root].name)));
    }

    SceneJoints joints;
    std::vector<int> joint_of(scene.nodes.size(), core::kNoJoint);
    for (int node = root; node < scene.size(); ++node) {
        const SceneNode& source = scene.nodes[node];
        const int parent = node == root ? core::kNoJoint : joint_of[owner_of(scene, node)];
        if (node != root && (parent < 0 || source.is_helper || (source.is_prop && counts[node] == 0))) continue;
        check_room_for_joint(joints.skeleton, parent, path, 0);
        check_name_length(source.name, path, 0);
        joint_of[node] = joints.skeleton.add(source.name, parent, {});
        joints.nodes.push_back(node);
    }
    if (!joints.bake(rest_world, joints.skeleton.rest)) {
        throw InputError(path, "has a joint whose transform is not a number; repair it and export again");
    }
    return joints;
}

}  // namespace saunter::sdk
