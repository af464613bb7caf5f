// The first half of retargeting: turning the target's bones as the source's turn.
#pragma once

#include "retarget/figure.hpp"
#include "retarget/own_rig.hpp"

namespace saunter::core {

class RotationTransfer {
public:
    RotationTransfer(const Figure& source, const Figure& target);
    RotationTransfer(const OwnRig& rig, int target_size);

    /// How many entries apply() needs in `source_world`, past the source's joints.
    static constexpr int kSpareJoints = 2;

    /// The target's joints that turn, parents first.
    std::vector<int> turning_joints() const;
    /// The source's joints that they follow, spare ones included, in no order and with repeats.
    std::vector<int> guiding_joints() const;

    /// Sets a world rotation in `turning` for each of turning_joints(). Only the source's rotations are read.
    template <RealType Real>
    void apply(PoseOf<Real> source_world, PoseOf<Real> turning) const {
        using Rotation = QuatOf<Real>;
        for (const Forearm& arm : forearms_) {
            const Rotation elbow = source_world[arm.elbow].rotation;
            const Rotation hand = glm::conjugate(elbow) * source_world[arm.wrist].rotation * Rotation(arm.unturn);
            const Vec3Of<Real> axis(arm.axis);
            // Scaling by w fades the twist out towards half a turn, where it would otherwise flip from side to side.
            const Real twist =
                glm::dot(Vec3Of<Real>(hand.x, hand.y, hand.z), axis) * limited(4.0F * hand.w, -1.0F, 1.0F);
            source_world[arm.spare].rotation =
                elbow * normalised(Rotation(max(abs(hand.w), Real(0.25F)), axis * twist));
        }
        const auto guided = [&](const Guide& by) { return source_world[by.source].rotation * Rotation(by.offset); };
        for (size_t i = 0; i < links_.size(); ++i) {
            const Link& link = links_[i];
            const Rotation first = guided(link.guides[0]);
            turning[i].rotation = link.share > 0 ? blend(first, guided(link.guides[1]), link.share) : first;
        }
    }

private:
    /// A world rotation for a target joint: the source joint's, times the offset.
    struct Guide {
        int source = kNoJoint;
        Quat offset = kNoRotation;
    };
    /// Follows the first guide, blended with the second by `share`.
    struct Link {
        int joint = kNoJoint;
        std::array<Guide, 2> guides;
        float share = 0;
    };
    /// A source forearm. Its spare joint is the forearm twisted as far as the hand is.
    struct Forearm {
        int elbow = kNoJoint;
        int wrist = kNoJoint;
        int spare = kNoJoint;
        Vec3 axis{0};               // in the elbow's frame
        Quat unturn = kNoRotation;  // the inverse of the standing hand's rotation in that frame
    };
    class Builder;

    std::vector<Link> links_;
    std::vector<Forearm> forearms_;
};

}  // namespace saunter::core
