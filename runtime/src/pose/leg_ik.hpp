#pragma once

#include <span>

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

/// Thigh plus shin.
float leg_length(const Skeleton& skeleton, const Leg& leg, std::span<const Transform> local);

/// How far the pelvis must sink for the ankle to get to `target` without straightening the knee. May be negative.
float drop_to_reach(const Skeleton& skeleton, const Leg& leg, const Vec3& target, std::span<const Transform> local);

/// Two-bone IK: turns hip, knee and ankle in `local` so that the ankle takes `target`, given in the space of the
/// skeleton's root. `knee_axis`, in the hip joint's frame, is the hinge about which a positive turn bends the knee.
/// The leg eases into full stretch, so the knee never snaps. Returns where the ankle ended.
Vec3 reach_with_leg(const Skeleton& skeleton, const Leg& leg, const Vec3& knee_axis, const Transform& target,
                    std::span<Transform> local);

}  // namespace saunter::core
