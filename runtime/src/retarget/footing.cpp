#include "retarget/footing.hpp"

namespace saunter::core {
namespace {

// Shares of the leg's length.
constexpr float kEasyReach = 0.985F;  // reach_with_leg is exact up to here
constexpr float kFullReach = 0.999F;
constexpr float kDropEasing = 0.012F;
constexpr float kDeepestDrop = 0.25F;
constexpr float kWidestUsualHip = 0.16F;  // from the midline

/// Never below either, and with no kink where they cross.
float smooth_max(float a, float b, float width) {
    const float overlap = std::max(width - std::abs(a - b), 0.0F);
    return std::max(a, b) + overlap * overlap / (4 * width);
}

/// How far the hip must come down to reach the ankle's goal; negative if there is room to spare.
float drop_to_reach(const Vec3& hip, const Vec3& goal, float reach) {
    const Vec3 level = on_ground(goal - hip);
    return hip.y - goal.y - std::sqrt(std::max(reach * reach - glm::dot(level, level), 0.25F * reach * reach));
}

/// Bends the toes up, so that they do not dig in below the ball of the foot or the ground, whichever is lower.
Quat lift_toes(const Quat& toe, const Quat& flat, float length, float ball_height) {
    const Quat to_toe = glm::conjugate(flat);
    const float pitch = arc_sine((toe * (to_toe * kForward)).y);
    const float lowest = -arc_sine(std::clamp(ball_height / length, 0.0F, 1.0F));
    return pitch < lowest ? about(to_toe * kLeft, pitch - lowest) : kNoRotation;
}

}  // namespace

Footing::Footing(const Figure& source, const Figure& target) : pelvis_(target.body.pelvis) {
    float source_length = 0;
    float target_length = 0;
    for (int side = 0; side < 2; ++side) {
        const Leg& leg = target.feet[side].leg;
        if (!leg.found()) continue;
        FootPair foot{source.feet[side], target.feet[side], leg_length(target.skeleton, leg, target.skeleton.rest)};
        if (target.body.has_legs()) {
            // Feet that are set wide would tread on each other in a human's narrow track.
            const float half_width = target.between(target.body.legs[1].hip, target.body.legs[0].hip).x / 2;
            foot.extra_width =
                std::max(half_width - kWidestUsualHip * foot.leg_length, 0.0F) * (side == 0 ? 1.0F : -1.0F);
        }
        if (leg.toe != kNoJoint) {
            foot.toe_length = 0.5F * glm::distance(foot.target.heel, foot.target.ball);
            foot.toe_flat =
                foot.target.flat * glm::conjugate(target.world[leg.ankle].rotation) * target.world[leg.toe].rotation;
        }
        source_length += leg_length(source.skeleton, foot.source.leg, source.skeleton.rest);
        target_length += foot.leg_length;
        feet_.push_back(foot);
    }
    scale_ = target_length / source_length;
    for (FootPair& foot : feet_) {
        const Foot& from = foot.source;
        const Foot& to = foot.target;
        foot.extra_sole = on_ground(to.flat * (to.ball - to.heel) - from.flat * (from.ball - from.heel) * scale_);
        hip_offset_ += (from.flat * from.ball * scale_ - to.flat * to.ball) / static_cast<float>(feet_.size());
    }
}

// The balls of the two feet coincide while the heel is the higher end. While it is the lower, the extra length of sole
// pivots with the foot, which keeps the target's heel as still as the source's.
Vec3 Footing::place_ball(const FootPair& foot, const Transform& source_ankle) const {
    const Quat turn = source_ankle.rotation * glm::conjugate(foot.source.flat);
    const Vec3 along = turn * kForward;
    const Vec3 ahead = on_ground(along) / std::max(glm::length(on_ground(along)), 0.3F);
    const Vec3 left = glm::cross(kUp, ahead);
    const Vec3 pivot = turn * foot.extra_sole - (ahead * foot.extra_sole.z + left * foot.extra_sole.x);
    return (source_ankle * foot.source.ball) * scale_ + pivot * smooth_step(-0.04F, 0.04F, along.y) +
           on_ground(turn * kLeft) * foot.extra_width;
}

void Footing::apply(const Skeleton& target, std::span<const Transform> source_world, std::span<Transform> local,
                    std::span<const Transform> world) const {
    Vec3 shift = hip_offset_;
    for (const FootPair& foot : feet_) {
        shift += (source_world[foot.source.leg.hip].translation * scale_ - world[foot.target.leg.hip].translation) /
                 static_cast<float>(feet_.size());
    }

    std::array<Transform, 2> goals;
    float drop = 0;
    for (size_t i = 0; i < feet_.size(); ++i) {
        const FootPair& foot = feet_[i];
        const Leg& leg = foot.target.leg;
        const Vec3 ball = place_ball(foot, source_world[foot.source.leg.ankle]);
        goals[i] = {ball - world[leg.ankle].rotation * foot.target.ball, world[leg.ankle].rotation};
        if (foot.toe_length > 0) {
            local[leg.toe].rotation *= lift_toes(world[leg.toe].rotation, foot.toe_flat, foot.toe_length, ball.y);
        }
        const Vec3& hip = world[leg.hip].translation;
        const float reach = std::clamp(glm::distance(hip, world[leg.ankle].translation), kEasyReach * foot.leg_length,
                                       kFullReach * foot.leg_length);
        const float needed = std::min(drop_to_reach(hip + shift, goals[i].translation, reach), kDeepestDrop * reach);
        drop = smooth_max(drop, needed, kDropEasing * foot.leg_length);
    }
    shift.y -= drop;

    const int above = target.parents[pelvis_];
    local[pelvis_].translation += above >= 0 ? glm::conjugate(world[above].rotation) * shift : shift;
    for (size_t i = 0; i < feet_.size(); ++i) {
        reach_with_leg(target, feet_[i].target.leg, feet_[i].target.knee_axis, goals[i], local);
    }
}

}  // namespace saunter::core
