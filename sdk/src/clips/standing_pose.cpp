#include "clips/standing_pose.hpp"

#include "clips/body_measures.hpp"
#include "clips/humanoid.hpp"
#include "clips/mesh_edits.hpp"

namespace saunter::sdk {
namespace {

constexpr int kFramesPerTake = 400;

/// The frame that has scored highest so far.
struct BestFrame {
    float score = -HUGE_VALF;
    std::span<const Transform> local;
    std::vector<Transform> world;  // turned to face +Z

    void offer(float new_score, std::span<const Transform> new_local, const std::vector<Transform>& new_world) {
        if (new_score > score) *this = {new_score, new_local, new_world};
    }
};

/// A local pose over the origin, facing +Z: the trunk where it is most upright, and each leg where it is straightest
/// under the body. Nothing if that does not stand.
std::optional<std::vector<Transform>> find_standing_pose(std::span<const Clip> takes, const Humanoid& body) {
    if (takes.empty() || !body.has_legs() || body.pelvis == core::kNoJoint) return std::nullopt;
    const Skeleton& skeleton = takes[0].skeleton;
    BestFrame trunk;
    std::array<BestFrame, 2> legs;
    for (const Clip& take : takes) {
        for (int frame = 0; frame < take.frame_count(); frame += take.frame_count() / kFramesPerTake + 1) {
            std::vector<Transform> world = skeleton.to_world(take.pose(frame));
            const Vec3 across = core::direction_or(
                world[body.legs[0].hip].translation - world[body.legs[1].hip].translation, core::kLeft);
            const Transform turn{Vec3(0), core::about_up(-core::heading_of(glm::cross(across, core::kUp)))};
            for (Transform& joint : world) joint = turn * joint;
            trunk.offer(core::trunk_direction(body, world).y - std::abs(across.y), take.pose(frame), world);
            for (int side = 0; side < 2; ++side) {
                // Counting the ankle twice prefers a foot that is flat on the floor to one that hangs in a jump.
                const Leg& leg = body.legs[side];
                legs[side].offer(world[leg.hip].translation.y - 2 * world[leg.ankle].translation.y, take.pose(frame),
                                 world);
            }
        }
    }
    if (trunk.local.empty() || legs[0].local.empty() || legs[1].local.empty()) return std::nullopt;

    std::vector<Transform> pose = skeleton.rest;
    for (int j = body.pelvis; j < skeleton.size(); ++j) {
        if (skeleton.is_under(j, body.pelvis)) pose[j] = trunk.local[j];
        for (int side = 0; side < 2; ++side) {
            const int hip = body.legs[side].hip;
            if (j != hip && skeleton.is_under(j, hip)) pose[j] = legs[side].local[j];
            if (j != hip || skeleton.parents[j] < 0) continue;
            pose[j].rotation = glm::conjugate(trunk.world[skeleton.parents[j]].rotation) * legs[side].world[j].rotation;
        }
    }
    const Transform from_world = core::inverse(skeleton.world_of(skeleton.parents[body.pelvis], pose));
    Transform pelvis{Vec3(0), trunk.world[body.pelvis].rotation};
    pose[body.pelvis] = from_world * pelvis;
    for (int side = 0; side < 2; ++side) {
        const int ankle = body.legs[side].ankle;
        pelvis.translation.y +=
            (legs[side].world[ankle].translation.y - skeleton.world_of(ankle, pose).translation.y) / 2;
    }
    pose[body.pelvis] = from_world * pelvis;
    return core::stands(body, skeleton.to_world(pose)) ? std::optional(pose) : std::nullopt;
}

/// Makes `pose` the rest pose, and moves the skin with it.
void rebind(SkinnedCharacter& character, std::vector<Transform> pose) {
    const std::vector<Transform> before = character.skeleton.to_world(character.skeleton.rest);
    const std::vector<Transform> after = character.skeleton.to_world(pose);
    std::vector<glm::mat4> moves;
    for (size_t j = 0; j < after.size(); ++j) {
        const Transform move = after[j] * core::inverse(before[j]);
        moves.push_back(glm::mat4_cast(move.rotation));
        moves.back()[3] = glm::vec4(move.translation, 1);
    }
    const auto skinning = [&](const SkinnedVertex& vertex) {
        glm::mat4 blend(0);
        for (int slot = 0; slot < 4; ++slot) blend += moves[vertex.joints[slot]] * vertex.weights[slot];
        return glm::dmat4(blend);
    };
    for (SkinnedMesh& mesh : character.meshes) deform(mesh, skinning);
    character.skeleton.rest = std::move(pose);
}

}  // namespace

void stand_up(SkinnedCharacter& character, std::span<const Clip> takes, const std::filesystem::path& path,
              const Log& warn) {
    const Skeleton& skeleton = character.skeleton;
    const BodyMeasures measures(takes);
    if (!measures.is_humanoid() || core::stands(measures.body(), skeleton.to_world(skeleton.rest))) return;
    if (auto pose = find_standing_pose(takes, measures.body())) {
        rebind(character, std::move(*pose));
        warn(path.string() + ": its rest pose does not stand, so a standing one is taken from its animation");
    }
}

}  // namespace saunter::sdk
