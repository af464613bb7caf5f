#include "pose/leg_ik.hpp"

namespace saunter::core {
namespace {

constexpr float kEasyStretch = 0.985F;  // of the leg's length
constexpr float kFullStretch = 0.9995F;

/// `joint` in the frame of its ancestor.
Transform relative(const Skeleton& skeleton, int joint, int ancestor, std::span<const Transform> local) {
    Transform result = local[joint];
    for (joint = skeleton.parents[joint]; joint > ancestor; joint = skeleton.parents[joint]) {
        result = local[joint] * result;
    }
    return result;
}

/// Approaches `limit` without reaching it. Stretch that the pose already had is left alone.
float ease_stretch(float wanted, float present, float limit) {
    const float start = std::min(std::max(present, limit * kEasyStretch), limit * kFullStretch);
    const float room = limit * kFullStretch - start;
    if (wanted <= start) return wanted;
    return room > 1e-6F ? start + room * (1 - std::exp((start - wanted) / room)) : start;
}

}  // namespace

float leg_length(const Skeleton& skeleton, const Leg& leg, std::span<const Transform> local) {
    return glm::length(relative(skeleton, leg.knee, leg.hip, local).translation) +
           glm::length(relative(skeleton, leg.ankle, leg.knee, local).translation);
}

float drop_to_reach(const Skeleton& skeleton, const Leg& leg, const Vec3& target, std::span<const Transform> local) {
    const float reach = std::max(kEasyStretch * leg_length(skeleton, leg, local),
                                 glm::length(relative(skeleton, leg.ankle, leg.hip, local).translation));
    const Vec3 gap = skeleton.world_of(leg.hip, local).translation - target;
    const float across = std::min(gap.x * gap.x + gap.z * gap.z, 0.6F * reach * reach);
    return gap.y - std::sqrt(reach * reach - across);
}

Vec3 reach_with_leg(const Skeleton& skeleton, const Leg& leg, const Vec3& knee_axis, const Transform& target,
                    std::span<Transform> local) {
    const Transform hip = skeleton.world_of(leg.hip, local);
    const Transform knee = relative(skeleton, leg.knee, leg.hip, local);
    const Vec3 thigh = knee.translation;
    const Vec3 shin = knee.rotation * relative(skeleton, leg.ankle, leg.knee, local).translation;
    const Vec3 goal = inverse(hip) * target.translation;

    // Only the parts across the hinge turn: |ankle|^2 = along^2 + a^2 + b^2 + 2ab cos(bend).
    const float along = glm::dot(thigh + shin, knee_axis);
    const Vec3 upper = thigh - knee_axis * glm::dot(thigh, knee_axis);
    const Vec3 lower = shin - knee_axis * glm::dot(shin, knee_axis);
    const float a = glm::length(upper);
    const float b = glm::length(lower);
    if (a * b < 1e-10F) return hip * (thigh + shin);
    const float longest = std::sqrt(along * along + (a + b) * (a + b));
    const float distance = ease_stretch(glm::length(goal), glm::length(thigh + shin), longest);
    const float cosine = (distance * distance - along * along - a * a - b * b) / (2 * a * b);
    const float bend_now = std::atan2(glm::dot(glm::cross(upper, lower), knee_axis), glm::dot(upper, lower));
    const Quat bend = glm::angleAxis(std::acos(std::clamp(cosine, -0.95F, 1.0F)) - bend_now, knee_axis);
    const Quat swing = rotation_between(direction_or(thigh + bend * shin, -kUp), direction_or(goal, -kUp));

    local[leg.knee].rotation =
        glm::normalize(local[leg.knee].rotation * glm::conjugate(knee.rotation) * bend * knee.rotation);
    local[leg.hip].rotation = glm::normalize(local[leg.hip].rotation * swing);
    const Transform ankle =
        Transform{hip.translation, hip.rotation * swing} * relative(skeleton, leg.ankle, leg.hip, local);
    local[leg.ankle].rotation =
        glm::normalize(local[leg.ankle].rotation * glm::conjugate(ankle.rotation) * target.rotation);
    return ankle.translation;
}

}  // namespace saunter::core
