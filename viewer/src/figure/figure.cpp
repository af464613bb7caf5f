#include "figure/figure.hpp"

#include <meshoptimizer.h>

#include "clips/mesh_edits.hpp"
#include "figure/loft.hpp"
#include "figure/mannequin.hpp"

namespace saunter::viewer {
namespace {

constexpr int kMaxSamples = 600;
constexpr float kHumanHeight = 1.75F;
constexpr float kLeastHeight = 0.1F;  // metres; the camera needs something to frame
// An animal is framed as if it were this many times as tall as it reaches from its hips, to keep its head in view.
constexpr float kHeightPerReach = 1.5F;

std::vector<Pose> sample_poses(const sdk::Clip& motion) {
    std::vector<Pose> poses;
    const int stride = (motion.frame_count() + kMaxSamples - 1) / kMaxSamples;
    for (int frame = 0; frame < motion.frame_count(); frame += stride) {
        poses.push_back(motion.skeleton.to_world(motion.pose(frame)));
    }
    return poses;
}

float top_of(const Pose& pose) {
    float top = pose.front().translation.y;
    for (const Transform& joint : pose) top = std::max(top, joint.translation.y);
    return top;
}

float bottom_of(const Pose& pose) {
    float bottom = pose.front().translation.y;
    for (const Transform& joint : pose) bottom = std::min(bottom, joint.translation.y);
    return bottom;
}

/// Over the ground, from a joint to the furthest other.
float reach_of(const Pose& pose, int from) {
    float reach = 0;
    for (const Transform& joint : std::span(pose).subspan(from)) {
        reach = std::max(reach, glm::length(core::on_ground(joint.translation - pose[from].translation)));
    }
    return reach;
}

/// The frame that stands tallest over its first joint: the straightest back, whatever the legs do.
size_t most_upright(const std::vector<Pose>& poses, const sdk::Humanoid& humanoid) {
    const auto uprightness = [&](const Pose& pose) {
        if (humanoid.head == core::kNoJoint || humanoid.pelvis == core::kNoJoint) return top_of(pose);
        return pose[humanoid.head].translation.y - pose[humanoid.pelvis].translation.y;
    };
    const auto lower = [&](const Pose& a, const Pose& b) { return uprightness(a) < uprightness(b); };
    return std::max_element(poses.begin(), poses.end(), lower) - poses.begin();
}

std::vector<sdk::SkinnedMesh> make_bones(const Figure& figure, const Pose& bind) {
    std::vector<sdk::SkinnedMesh> meshes(2);
    meshes[0].colour = {0.9F, 0.95F, 1, 1};
    meshes[1].colour = {0.05F, 0.75F, 1, 1};
    const float thickest = 0.012F * figure.height / kHumanHeight;
    for (int joint = 0; joint < figure.skeleton.size(); ++joint) {
        const int parent = figure.skeleton.parents[joint];
        if (parent < 0 || !figure.skeleton.is_under(parent, figure.pelvis)) continue;
        const Vec3 from = bind[parent].translation;
        const Vec3 to = bind[joint].translation;
        const float radius = std::min(thickest, 0.15F * glm::distance(from, to));
        add_capsule(meshes[0], parent, {from, to, 0.8F * radius, 0.3F * radius});
        add_ball(meshes[1], joint, to, 1.3F * radius);
    }
    return meshes;
}

float height_of(std::span<const sdk::SkinnedMesh> meshes, float floor) {
    float height = kLeastHeight;
    for (const sdk::SkinnedMesh& mesh : meshes) {
        for (const sdk::SkinnedVertex& vertex : mesh.vertices) height = std::max(height, vertex.position.y - floor);
    }
    return height;
}

std::shared_ptr<const Figure> finish(Figure figure, const sdk::Humanoid& humanoid, const Pose& bind, float floor) {
    figure.pelvis = std::max(humanoid.pelvis, 0);
    figure.height = height_of(figure.body, floor);
    if (humanoid.is_animal) figure.height = std::max(figure.height, kHeightPerReach * reach_of(bind, figure.pelvis));
    for (const sdk::Leg& leg : humanoid.legs) {
        for (const int joint : {leg.ankle, leg.toe}) {
            if (joint != core::kNoJoint) figure.foot_joints.push_back(joint);
        }
    }
    figure.bones = make_bones(figure, bind);
    return std::make_shared<const Figure>(std::move(figure));
}

}  // namespace

std::shared_ptr<const Figure> make_mannequin(const sdk::Clip& motion, const Vec3& colour) {
    const std::vector<Pose> poses = sample_poses(motion);
    const sdk::Humanoid humanoid = sdk::find_humanoid(motion.skeleton, poses[poses.size() / 2]);
    const Pose& bind = poses[most_upright(poses, humanoid)];

    Figure figure{motion.skeleton};
    for (int joint = 0; joint < figure.skeleton.size(); ++joint) {
        const int parent = figure.skeleton.parents[joint];
        figure.skeleton.rest[joint] = parent < 0 ? bind[joint] : core::inverse(bind[parent]) * bind[joint];
    }
    MannequinMeshes meshes = build_mannequin(motion.skeleton, humanoid, poses, bind);
    meshes.shell.colour = {colour, 1};
    meshes.joints.colour = {0.022F, 0.025F, 0.034F, 1};
    figure.body = {std::move(meshes.shell), std::move(meshes.joints)};
    return finish(std::move(figure), humanoid, bind, 0);
}

std::shared_ptr<const Figure> make_figure(const sdk::SkinnedCharacter& character) {
    const Pose bind = character.skeleton.to_world(character.skeleton.rest);
    Figure figure{character.skeleton, character.meshes};
    for (sdk::SkinnedMesh& mesh : figure.body) sdk::apply_morphs(mesh);
    // A character's origin need not be under its feet.
    return finish(std::move(figure), sdk::find_humanoid(character.skeleton, bind), bind, bottom_of(bind));
}

std::shared_ptr<const Figure> simplified(const Figure& figure, int triangles) {
    Figure simple = figure;
    simple.bones.clear();
    size_t total = 0;
    for (const sdk::SkinnedMesh& mesh : figure.body) total += mesh.indices.size();
    for (sdk::SkinnedMesh& mesh : simple.body) {
        const size_t wanted = 3 * mesh.indices.size() * triangles / std::max<size_t>(total, 1);
        if (wanted >= mesh.indices.size()) continue;
        const std::vector<std::uint32_t> all = mesh.indices;
        mesh.indices.resize(meshopt_simplifySloppy(mesh.indices.data(), all.data(), all.size(),
                                                   &mesh.vertices[0].position.x, mesh.vertices.size(),
                                                   sizeof(sdk::SkinnedVertex), wanted, 1, nullptr));
    }
    return std::make_shared<const Figure>(std::move(simple));
}

}  // namespace saunter::viewer
