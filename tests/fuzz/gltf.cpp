// An input is a glTF or GLB file. It is given no other files.
#include "clip_checks.hpp"
#include "formats/gltf/gltf_reader.hpp"
#include "formats/scene/bind_pose.hpp"
#include "formats/scene/scene_character.hpp"
#include "formats/scene/take_sampler.hpp"

using namespace saunter::sdk;

namespace {

/// A take may rightly be hours long, which would only slow the search.
bool is_brief(const SceneAnimation& animation) {
    constexpr double kLongestSeconds = 5;
    const auto fits = [](const auto& curve) {
        return curve.keys.front().seconds >= 0 && curve.keys.back().seconds <= kLongestSeconds;
    };
    return std::all_of(animation.tracks.begin(), animation.tracks.end(), [&](const NodeTrack& track) {
        return fits(track.translations) && fits(track.rotations) && fits(track.scales);
    });
}

void check_mesh(const SkinnedMesh& mesh, int joint_count) {
    require(mesh.indices.size() % 3 == 0, "triangles are whole");
    for (const std::uint32_t index : mesh.indices) require(index < mesh.vertices.size(), "indices name vertices");
    for (const SkinnedVertex& vertex : mesh.vertices) {
        require(std::abs(glm::dot(vertex.weights, glm::vec4(1)) - 1) < 1e-3F, "weights sum to 1");
        for (const int joint : vertex.joints) require(joint < joint_count, "weights name joints");
    }
}

}  // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        SceneGraph scene = read_gltf("input", std::string(data, data + size), SceneContent::kMotionAndSurfaces,
                                     [](const std::string& /*uri*/) { return std::nullopt; });
        std::erase_if(scene.animations, std::not_fn(is_brief));
        const SceneJoints joints = find_joints("input", scene, bind_pose(scene), ignore_warning);
        for (const Clip& take : sample_takes("input", scene, joints)) {
            for (const Transform& joint : take.poses) {
                require(saunter::core::is_finite(joint.rotation * saunter::core::kUp), "rotations are finite");
            }
        }
        const SkinnedCharacter character = character_in(std::move(scene), "input", {}, ignore_warning);
        for (const SkinnedMesh& mesh : character.meshes) check_mesh(mesh, character.skeleton.size());
    } catch (const InputError&) {
        // Refused.
    }
    return 0;
}
