#pragma once

#include "pose/leg_ik.hpp"

namespace saunter::core {

/// A leg of the model's skeleton, with what the captures showed about it.
struct Foot {
    Leg leg;
    Vec3 knee_axis = kLeft;   // see reach_with_leg
    Quat flat = kNoRotation;  // the ankle's world rotation when the foot lies flat and points along +Z
    Vec3 heel{0};             // the sole under the ankle, in the ankle's frame
    Vec3 ball{0};             // the sole under the toe joint, in the ankle's frame
    float toe_height = 0;     // of the toe joint above the ball

    /// In the ankle's frame. The foot rolls about this point, while the toes stay down.
    Vec3 toe_joint() const { return ball + glm::conjugate(flat) * kUp * toe_height; }

    Vec3 heel_at(const Transform& ankle) const { return ankle * heel; }
    Vec3 ball_at(const Transform& ankle) const { return ankle * toe_joint() - kUp * toe_height; }
    float sole_height(const Transform& ankle) const { return std::min(heel_at(ankle).y, ball_at(ankle).y); }
    float yaw(const Transform& ankle) const { return twist_about_up(ankle.rotation * glm::conjugate(flat)); }

    /// The point that should be still while the foot is down, in the ankle's frame: the heel while the toes are up.
    Vec3 pivot(const Transform& ankle) const {
        const float length = glm::distance(heel, ball);
        const float toes_up = smooth_step(0.1F * length, 0.3F * length + 1e-6F, ball_at(ankle).y - heel_at(ankle).y);
        return glm::mix(toe_joint(), heel, toes_up);
    }

    /// A foot that is pushing off rolls further onto its toes, rather than pull the knee straight: a straight knee
    /// snaps, as it does in many captures.
    float push_off_roll(const Transform& ankle, const Vec3& hip, float length) const {
        const float distance = glm::distance(hip, ankle.translation);
        const float over = distance - 0.965F * length;
        if (over <= 0) return 0;
        const float room = 0.025F * length;
        const float excess = over - room * (1 - std::exp(-over / room));
        const Vec3 toe = ankle * toe_joint();
        const Vec3 axis = about_up(yaw(ankle)) * kLeft;
        const float lever = glm::dot(glm::cross(axis, ankle.translation - toe), hip - ankle.translation) / distance;
        const float heel_up = smooth_step(0.01F * length, 0.05F * length, heel_at(ankle).y - ball_at(ankle).y);
        return heel_up * std::min(excess / std::max(lever, 0.05F * length), 0.4F);
    }
    Transform rolled(const Transform& ankle, float roll) const {
        return turned_about(ankle, ankle * toe_joint(), glm::angleAxis(roll, about_up(yaw(ankle)) * kLeft));
    }

    /// How far the pivot slid along the ground between two frames.
    Vec3 slide(const Transform& before, const Transform& after) const {
        const Vec3 point = pivot(after);
        return on_ground(after * point - before * point);
    }
};

/// A measured or predicted contact, sharpened so that a foot that is mostly down is held fully.
inline float firm_contact(float contact) { return smooth_step(0.25F, 0.7F, contact); }

}  // namespace saunter::core
