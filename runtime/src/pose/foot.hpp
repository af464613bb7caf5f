#pragma once

#include "pose/leg_ik.hpp"

namespace saunter::core {

/// A leg of the model's skeleton, with what the captures showed about it.
template <RealType Real>
struct FootOf {
    using Point = Vec3Of<Real>;
    using Frame = TransformOf<Real>;

    Leg leg;
    Point knee_axis{Real(1), Real(0), Real(0)};  // see PosedLeg::reach
    QuatOf<Real> flat = Frame().rotation;        // the ankle's world rotation when the foot lies flat along +Z
    Point heel{Real(0)};                         // the sole under the ankle, in the ankle's frame
    Point ball{Real(0)};                         // the sole under the toe joint, in the ankle's frame
    Real toe_height = 0;                         // of the toe joint above the ball

    static FootOf in_every_lane(const FootOf<float>& foot) {
        return {foot.leg,         Point(foot.knee_axis), QuatOf<Real>(foot.flat),
                Point(foot.heel), Point(foot.ball),      foot.toe_height};
    }

    /// In the ankle's frame. The foot rolls about this point, while the toes stay down.
    Point toe_joint() const { return ball + glm::conjugate(flat) * toe_rise(); }

    Point heel_at(const Frame& ankle) const { return ankle * heel; }
    Point ball_at(const Frame& ankle) const { return ankle * toe_joint() - toe_rise(); }
    Real sole_height(const Frame& ankle) const { return min(heel_at(ankle).y, ball_at(ankle).y); }
    Real yaw(const Frame& ankle) const { return twist_about_up(ankle.rotation * glm::conjugate(flat)); }

    /// The point that should be still while the foot is down, in the ankle's frame: the heel while the toes are up.
    Point pivot(const Frame& ankle) const {
        const Real length = glm::distance(heel, ball);
        const Real toes_up = smooth_step(0.1F * length, 0.3F * length + 1e-6F, ball_at(ankle).y - heel_at(ankle).y);
        return glm::mix(toe_joint(), heel, toes_up);
    }

    /// The level axis that the foot rolls about.
    Point roll_axis(const Frame& ankle) const {
        const auto turn = sine_cosine(yaw(ankle));
        return {turn.cosine, Real(0), -turn.sine};
    }
    /// A foot that is pushing off rolls further onto its toes, rather than pull the knee straight: a straight knee
    /// snaps, as it does in many captures.
    Real push_off_roll(const Frame& ankle, const Point& hip, Real length) const {
        const Real distance = max(glm::distance(hip, ankle.translation), Real(1e-6F));
        const Real over = max(distance - 0.965F * length, Real(0));
        const Real excess = over - softly_limited(over, 0.025F * length);
        const Point toe = ankle * toe_joint();
        const Real lever =
            glm::dot(glm::cross(roll_axis(ankle), ankle.translation - toe), hip - ankle.translation) / distance;
        const Real heel_up = smooth_step(0.01F * length, 0.05F * length, heel_at(ankle).y - ball_at(ankle).y);
        return heel_up * min(excess / max(lever, 0.05F * length), Real(0.4F));
    }
    Frame rolled(const Frame& ankle, Real roll) const {
        return turned_about(ankle, ankle * toe_joint(), about(roll_axis(ankle), roll));
    }

    /// How far the pivot slid along the ground between two frames.
    Point slide(const Frame& before, const Frame& after) const {
        const Point point = pivot(after);
        return on_ground(after * point - before * point);
    }

    Point toe_rise() const { return {Real(0), toe_height, Real(0)}; }
};
using Foot = FootOf<float>;

/// A measured or predicted contact, sharpened so that a foot that is mostly down is held fully.
inline float firm_contact(float contact) { return smooth_step(0.25F, 0.7F, contact); }

}  // namespace saunter::core
