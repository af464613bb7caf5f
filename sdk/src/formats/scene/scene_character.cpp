#include "formats/scene/scene_character.hpp"

#include <fmt/core.h>

#include "clips/humanoid.hpp"
#include "clips/joined_limbs.hpp"
#include "clips/limits.hpp"
#include "clips/mesh_edits.hpp"
#include "clips/space.hpp"
#include "clips/standing_pose.hpp"
#include "formats/scene/bind_pose.hpp"
#include "formats/scene/bone_map.hpp"
#include "formats/scene/take_sampler.hpp"
#include "formats/scene/unique_names.hpp"
#include "rig/standing.hpp"

namespace saunter::sdk {
namespace {

/// For each node, the joint that it is or that carries it.
std::vector<int> carrying_joints(const SceneGraph& scene, const SceneJoints& joints) {
    std::vector<int> carriers(scene.nodes.size(), core::kNoJoint);
    for (int j = 0; j < joints.skeleton.size(); ++j) carriers[joints.nodes[j]] = j;
    for (int node = 1; node < scene.size(); ++node) {
        if (carriers[node] < 0) carriers[node] = carriers[scene.nodes[node].parent];
    }
    return carriers;
}

/// The same shares, with each joint named once, the strongest first, and joint 0 wherever the weight is 0.
void tidy_weights(SkinnedVertex& vertex) {
    std::array<std::pair<float, std::uint16_t>, 4> slots{};
    for (int slot = 0; slot < 4; ++slot) {
        if (vertex.weights[slot] == 0) continue;
        const auto same_or_free = [&](auto used) { return used.first == 0 || used.second == vertex.joints[slot]; };
        auto& target = *std::find_if(slots.begin(), slots.end(), same_or_free);
        target = {target.first + vertex.weights[slot], vertex.joints[slot]};
    }
    std::sort(slots.rbegin(), slots.rend());
    for (int slot = 0; slot < 4; ++slot) std::tie(vertex.weights[slot], vertex.joints[slot]) = slots[slot];
}

/// Moves a mesh from its own space to where the bind pose puts it. Nothing, if the skeleton does not move it.
std::optional<SkinnedMesh> attach(SceneMesh mesh, std::span<const Matrix> bind, std::span<const int> carriers) {
    if (mesh.bones.empty()) mesh.bones = {{mesh.node}};
    const auto in_skeleton = [&](const SceneBone& bone) { return carriers[bone.node] >= 0; };
    if (mesh.surface.indices.empty() || !std::all_of(mesh.bones.begin(), mesh.bones.end(), in_skeleton)) return {};

    weld(mesh.surface);  // FBX and Collada meshes arrive with a vertex for every corner of every face
    std::vector<Matrix> to_world;
    to_world.reserve(mesh.bones.size());
    for (const SceneBone& bone : mesh.bones) to_world.push_back(bind[bone.node] * bone.mesh_to_bone);
    const auto by_node = [](const SceneBone& a, const SceneBone& b) { return a.node < b.node; };
    const auto top_bone = std::min_element(mesh.bones.begin(), mesh.bones.end(), by_node) - mesh.bones.begin();

    for (SkinnedVertex& vertex : mesh.surface.vertices) {
        if (vertex.weights == glm::vec4(0)) {
            vertex.joints[0] = static_cast<std::uint16_t>(top_bone);
            vertex.weights[0] = 1;
        }
        vertex.weights /= glm::dot(vertex.weights, glm::vec4(1));
    }
    deform(mesh.surface, [&](const SkinnedVertex& vertex) {
        Matrix blend(0);
        for (int slot = 0; slot < 4; ++slot) {
            if (vertex.weights[slot] != 0) blend += to_world[vertex.joints[slot]] * double{vertex.weights[slot]};
        }
        return blend;
    });
    for (SkinnedVertex& vertex : mesh.surface.vertices) {
        if (!core::is_finite(vertex.position)) return {};
        for (std::uint16_t& joint : vertex.joints) joint = static_cast<std::uint16_t>(carriers[mesh.bones[joint].node]);
        tidy_weights(vertex);
    }
    if (glm::determinant(to_world[top_bone]) < 0)
        std::reverse(mesh.surface.indices.begin(), mesh.surface.indices.end());
    return std::move(mesh.surface);
}

std::vector<SkinnedMesh> attach_meshes(SceneGraph& scene, const SceneJoints& joints, std::span<const Matrix> bind) {
    const std::vector<int> carriers = carrying_joints(scene, joints);
    UniqueNames names;
    for (const std::string& name : joints.skeleton.names) names.claim(name);
    std::vector<SkinnedMesh> meshes;
    for (SceneMesh& source : scene.meshes) {
        if (auto mesh = attach(std::move(source), bind, carriers)) {
            mesh->name = names.claim(mesh->name);
            meshes.push_back(std::move(*mesh));
        }
    }
    return meshes;
}

/// The rest pose as a take or, if that is not a body that stands, the file's own takes. In the file's space.
std::vector<Clip> poses_to_measure(const std::filesystem::path& path, const SceneGraph& scene,
                                   const SceneJoints& joints) {
    Clip rest{.skeleton = joints.skeleton, .poses = joints.skeleton.rest};
    const Skeleton whole = with_limbs_joined(rest).value_or(rest).skeleton;
    const std::vector<Transform> world = whole.to_world(whole.rest);
    const Humanoid body = find_humanoid(whole, world);
    std::vector<Clip> takes;
    if (!core::stands(body, world)) takes = sample_takes(path, scene, joints);
    if (takes.empty()) takes.push_back(std::move(rest));
    for (const Clip& take : takes) check_limits(take, path);
    return takes;
}

}  // namespace

SkinnedCharacter character_in(SceneGraph scene, const std::filesystem::path& path, const ImportOptions& options,
                              const Log& warn) {
    const std::vector<Matrix> bind = bind_pose(scene);
    SceneJoints joints = find_joints(path, scene, bind, warn);
    if (joints.skeleton.size() < 2) {
        throw InputError(path, "has no skeleton; rig the character, and export its armature with the mesh");
    }
    name_joints_by_bone_map(path, scene, joints, LimbEvidence::kNamesOrShape, warn);
    std::vector<Clip> takes = poses_to_measure(path, scene, joints);
    const SourceSpace space = detect_space(takes, scene.declared, options, path, warn);
    for (Clip& take : takes) to_runtime_space(space, take);

    SkinnedCharacter character{takes[0].skeleton, attach_meshes(scene, joints, bind), space};
    const glm::dquat turn(rest_rotation_to_runtime(space));
    const Matrix to_runtime = compose(glm::dvec3(0), turn, glm::dvec3(space.metres_per_unit));
    for (SkinnedMesh& mesh : character.meshes) deform(mesh, [&](const SkinnedVertex&) { return to_runtime; });
    if (const size_t loose = scene.meshes.size() - character.meshes.size(); loose > 0) {
        warn(fmt::format("{}: leaving out {} of {} meshes, which the skeleton does not move", path.string(), loose,
                         scene.meshes.size()));
    }
    stand_up(character, takes, path, warn);
    return character;
}

}  // namespace saunter::sdk
