#pragma once

#include "pose/skeleton.hpp"

namespace saunter::core {

/// Each joint is where its bone starts. Twist joints may lie between them.
struct Leg {
    int hip = kNoJoint;
    int knee = kNoJoint;
    int ankle = kNoJoint;
    int toe = kNoJoint;  // the ball of the foot, or failing that its tip; may be missing

    bool found() const { return hip != kNoJoint && knee != kNoJoint && ankle != kNoJoint; }
};

/// A leg in one pose.
template <RealType Real>
struct PosedLeg {
    static constexpr float kEasyStretch = 0.985F;  // of the leg's length
    static constexpr float kFullStretch = 0.9995F;

    PosedLeg(const Skeleton& skeleton, const Leg& joints, ConstPoseOf<Real> local)
        : leg(joints),
          hip(skeleton.world_of<Real>(leg.hip, local)),
          knee(skeleton.relative<Real>(leg.knee, leg.hip, local)),
          ankle(skeleton.relative<Real>(leg.ankle, leg.knee, local)),
          shin(knee.rotation * ankle.translation),
          length(glm::length(knee.translation) + glm::length(shin)),
          stretch(glm::length(knee.translation + shin)) {}

    TransformOf<Real> world_ankle() const {
        return hip * TransformOf<Real>{knee.translation + shin, knee.rotation * ankle.rotation};
    }

    /// For a pose whose ankle is given apart from the leg's rotations, which are then only a rough guide.
    void assume_stretch_to(const Vec3Of<Real>& place) {
        constexpr float kStraightest = 0.993F;  // a knee bent by 13 degrees: any straighter, a millimetre would jerk it
        stretch = min(glm::distance(place, hip.translation), kStraightest * length);
    }

    /// How far the pelvis must sink for the ankle to get to `target` without straightening the knee. May be negative.
    Real drop_to_reach(const Vec3Of<Real>& target) const {
        const Real reach = max(kEasyStretch * length, stretch);
        const Vec3Of<Real> gap = hip.translation - target;
        return gap.y - sqrt(reach * reach - min(gap.x * gap.x + gap.z * gap.z, 0.6F * reach * reach));
    }

    /// Two-bone IK: turns hip, knee and ankle in `local` so that the ankle takes `target`, given in the space of the
    /// skeleton's root. `knee_axis`, in the hip joint's frame, is the hinge about which a positive turn bends the knee.
    /// The leg eases into full stretch, so the knee never snaps. Returns where the ankle ended.
    Vec3Of<Real> reach(const Vec3Of<Real>& knee_axis, const TransformOf<Real>& target, PoseOf<Real> local) const {
        const Vec3Of<Real>& thigh = knee.translation;
        const Vec3Of<Real> goal = glm::conjugate(hip.rotation) * (target.translation - hip.translation);

        // Only the parts across the hinge turn: |ankle|^2 = along^2 + a^2 + b^2 + 2ab cos(bend).
        const Real along = glm::dot(thigh + shin, knee_axis);
        const Vec3Of<Real> upper = thigh - knee_axis * glm::dot(thigh, knee_axis);
        const Vec3Of<Real> lower = shin - knee_axis * glm::dot(shin, knee_axis);
        const Real a = glm::length(upper);
        const Real b = glm::length(lower);
        const Real distance = eased_stretch(glm::length(goal), sqrt(along * along + (a + b) * (a + b)));
        const Real cosine = (distance * distance - along * along - a * a - b * b) / max(2.0F * a * b, Real(1e-10F));
        const Real bend_now = arc_tangent(glm::dot(glm::cross(upper, lower), knee_axis), glm::dot(upper, lower));
        const Real more_bend = choose(a * b < 1e-10F, Real(0), arc_cosine(limited(cosine, -0.95F, 1.0F)) - bend_now);
        const QuatOf<Real> bend = about(knee_axis, more_bend);
        const Vec3Of<Real> bent = thigh + bend * shin;
        const Vec3Of<Real> down(Real(0), Real(-1), Real(0));
        const QuatOf<Real> swing = rotation_between(direction_or(bent, down), direction_or(goal, down));

        const QuatOf<Real> new_hip = hip.rotation * swing;
        const QuatOf<Real> new_knee = bend * knee.rotation;
        const auto turn = [&](int joint, const QuatOf<Real>& by) {
            local[joint].rotation = normalised(local[joint].rotation * by);
        };
        turn(leg.hip, swing);
        turn(leg.knee, glm::conjugate(knee.rotation) * new_knee);
        turn(leg.ankle, glm::conjugate(new_hip * new_knee * ankle.rotation) * target.rotation);
        return hip.translation + new_hip * bent;
    }

    const Leg& leg;
    TransformOf<Real> hip;    // in the skeleton's space
    TransformOf<Real> knee;   // in the hip's frame
    TransformOf<Real> ankle;  // in the knee's
    Vec3Of<Real> shin;        // in the hip's
    Real length;              // thigh plus shin
    Real stretch;             // from hip to ankle

private:
    /// Approaches `limit` without reaching it. Stretch that the pose already had is left alone.
    Real eased_stretch(Real wanted, Real limit) const {
        const Real start = min(max(stretch, limit * kEasyStretch), limit * kFullStretch);
        return min(wanted, start) + softly_limited(wanted - start, limit * kFullStretch - start);
    }
};

inline float leg_length(const Skeleton& skeleton, const Leg& leg, std::span<const Transform> local) {
    return PosedLeg<float>(skeleton, leg, local).length;
}
inline Vec3 reach_with_leg(const Skeleton& skeleton, const Leg& leg, const Vec3& knee_axis, const Transform& target,
                           std::span<Transform> local) {
    return PosedLeg<float>(skeleton, leg, local).reach(knee_axis, target, local);
}

}  // namespace saunter::core
