#include "retarget/neutral_pose.hpp"

#include "retarget/figure.hpp"
#include "rig/rig_view.hpp"
#include "rig/standing.hpp"

namespace saunter::core {
namespace {

constexpr float kUprightLean = 0.14F;     // radians; rigs differ by this much in where they put the hips and shoulders
constexpr float kLeastTrunkRise = 0.96F;  // the cosine of 16 degrees, twice that lean
constexpr float kLeastNeckRise = 0.7F;    // the cosine of 45 degrees: a neck slopes forwards more than a trunk
constexpr float kMostLopsided = 0.1F;     // of the leg's length; a measured performer's two sides differ by less

/// Whether a rest pose was made as one, like a T-pose or an A-pose. Some files have a frame of the motion in its place,
/// or bones that are laid along an axis.
bool is_reference_pose(const Figure& figure) {
    const Humanoid& body = figure.body;
    if (!stands(body, figure.world) || trunk_direction(body, figure.world).y < kLeastTrunkRise) return false;
    if (body.neck != kNoJoint && direction_or(figure.between(body.neck, body.head), kUp).y < kLeastNeckRise) {
        return false;
    }
    const float tolerance = kMostLopsided * leg_length(figure.skeleton, body.legs[0], figure.skeleton.rest);
    const auto mirror_each_other = [&](int left, int right) {
        if (left == kNoJoint || right == kNoJoint) return true;
        const Vec3 mirrored = figure.between(body.pelvis, right) * Vec3(-1, 1, 1);
        return glm::distance(figure.between(body.pelvis, left), mirrored) < tolerance;
    };
    return mirror_each_other(body.legs[0].ankle, body.legs[1].ankle) &&
           mirror_each_other(body.arms[0].shoulder, body.arms[1].shoulder) &&
           mirror_each_other(body.arms[0].elbow, body.arms[1].elbow);
}

/// Turns a joint to `rotation` in the world, with all that it carries.
void set_world_rotation(const Skeleton& skeleton, int joint, const Quat& rotation, std::span<Transform> pose) {
    const Quat parent = skeleton.world_of(skeleton.parents[joint], pose).rotation;
    pose[joint].rotation = glm::normalize(glm::conjugate(parent) * rotation);
}

void copy_trunk(const Figure& reference, std::span<Transform> pose) {
    const Humanoid& body = reference.body;
    const int top = body.head != kNoJoint ? body.head : body.chest();
    for (const int joint : path_down(reference.skeleton, kNoJoint, top)) {
        pose[joint].rotation = reference.skeleton.rest[joint].rotation;
    }
}

/// With no pose to compare with, only a lean that is past any rig's own shows as posture.
void straighten_trunk(const Figure& standing, std::span<Transform> pose) {
    const Humanoid& body = standing.body;
    if (body.spine.empty()) return;
    const Vec3 trunk = standing.top_of_trunk() - standing.between_hips();
    const Quat unlean = about(kLeft, -std::max(arc_tangent(trunk.z, trunk.y) - kUprightLean, 0.0F));
    set_world_rotation(standing.skeleton, body.spine[0], unlean * standing.world[body.spine[0]].rotation, pose);
    // The neck has already made up for the lean, to look ahead.
    const int neck = body.neck != kNoJoint ? body.neck : body.head;
    if (neck != kNoJoint) set_world_rotation(standing.skeleton, neck, standing.world[neck].rotation, pose);
}

/// Puts the legs back where they stood, whatever the trunk has done.
void restore_legs(const Figure& standing, std::span<Transform> pose) {
    const Skeleton& skeleton = standing.skeleton;
    Vec3 between_hips(0);
    for (const Leg& leg : standing.body.legs) {
        set_world_rotation(skeleton, leg.hip, standing.world[leg.hip].rotation, pose);
        between_hips += skeleton.world_of(leg.hip, pose).translation / 2.0F;
    }
    pose[0].translation += standing.between_hips() - between_hips;
}

}  // namespace

std::vector<Transform> neutral_pose(const RetargetSource& source) {
    const Figure standing = stand_source(source.skeleton, source.stance, source.feet);
    const Figure resting = stand_target(source.skeleton, standing.body);
    std::vector<Transform> pose = standing.skeleton.rest;
    if (is_reference_pose(resting)) {
        copy_trunk(resting, pose);
    } else {
        straighten_trunk(standing, pose);
    }
    restore_legs(standing, pose);
    return pose;
}

}  // namespace saunter::core
