// The first half of retargeting: turning the target's bones as the source's turn.
#pragma once

#include "retarget/figure.hpp"

namespace saunter::core {

class RotationTransfer {
public:
    RotationTransfer(const Figure& source, const Figure& target);

    /// How many entries apply() needs in `source_world`, past the source's joints.
    static constexpr int kSpareJoints = 2;

    /// `local` comes in as the target's standing pose. Of `world`, only the joints that turn and their ancestors are
    /// set.
    void apply(std::span<Transform> source_world, std::span<Transform> local, std::span<Transform> world) const;

private:
    /// A world rotation for a target joint: the source joint's, times the offset.
    struct Guide {
        int source = kNoJoint;
        Quat offset = kNoRotation;
    };
    /// Follows the first guide, blended with the second by `share`. With no guide it keeps its local rotation.
    struct Link {
        int joint = kNoJoint;
        int parent = kNoJoint;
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
