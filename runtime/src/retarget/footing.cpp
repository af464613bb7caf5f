#include "retarget/footing.hpp"

namespace saunter::core {
namespace {

constexpr float kWidestUsualHip = 0.16F;  // from the midline, as a share of the leg's length

}  // namespace

Footing::Footing(const Figure& source, const Figure& target, std::span<const int> turning) {
    for (int j = 0; j < 3; ++j) bare_leg_.add("", j - 1, {});
    const auto place_of = [&](int joint) {
        return static_cast<int>(std::find(turning.begin(), turning.end(), joint) - turning.begin());
    };
    const auto bone = [&](int from, int to) {
        return target.skeleton.relative(to, from, target.skeleton.rest).translation;
    };
    float source_length = 0;
    float target_length = 0;
    for (int side = 0; side < 2; ++side) {
        const Leg& leg = target.feet[side].leg;
        if (!leg.found()) continue;
        FootPair foot{source.feet[side], target.feet[side], leg_length(target.skeleton, leg, target.skeleton.rest)};
        foot.turning = {place_of(leg.hip), place_of(leg.knee), place_of(leg.ankle), place_of(leg.toe)};
        foot.hip = bone(target.body.pelvis, leg.hip);
        foot.thigh = bone(leg.hip, leg.knee);
        foot.shin = bone(leg.knee, leg.ankle);
        if (target.body.has_legs()) {
            // Feet that are set wide would tread on each other in a human's narrow track.
            const float half_width = target.between(target.body.legs[1].hip, target.body.legs[0].hip).x / 2;
            foot.extra_width =
                std::max(half_width - kWidestUsualHip * foot.leg_length, 0.0F) * (side == 0 ? 1.0F : -1.0F);
        }
        if (leg.toe != kNoJoint) {
            foot.toe_length = 0.5F * glm::distance(foot.target.heel, foot.target.ball);
            const Quat flat =
                foot.target.flat * glm::conjugate(target.world[leg.ankle].rotation) * target.world[leg.toe].rotation;
            foot.toe_ahead = glm::conjugate(flat) * kForward;
            foot.toe_axis = glm::conjugate(flat) * kLeft;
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

std::vector<int> Footing::placed_joints() const {
    std::vector<int> joints{0};
    for (const FootPair& foot : feet_) joints.push_back(foot.source.leg.hip), joints.push_back(foot.source.leg.ankle);
    return joints;
}

}  // namespace saunter::core
