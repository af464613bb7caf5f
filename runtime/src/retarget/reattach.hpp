// Rigs whose parts were held together by constraints, which no export keeps.
#pragma once

#include <span>
#include <vector>

#include "pose/skeleton.hpp"

namespace saunter::core {

/// The same joints and rest pose, with loose parts hung where the body has them: Rigify's DEF bones on each other, and
/// a foot or hand that doubled as an IK control on its limb.
class Reattached {
public:
    struct Link {
        int joint = kNoJoint;
        int parent = kNoJoint;
    };

    explicit Reattached(const Skeleton& original);
    /// `links` are made too, whatever the joints are called.
    Reattached(const Skeleton& original, std::span<const Link> links);

    const Skeleton& skeleton() const { return skeleton_; }
    /// If not, skeleton() is the original.
    bool differs() const { return differs_; }

    int from_original(int joint) const { return joint == kNoJoint ? kNoJoint : place_[joint]; }
    int to_original(int joint) const { return joint == kNoJoint ? kNoJoint : order_[joint]; }

    /// Turns a local pose of skeleton(), which is overwritten, into one of the original.
    void to_original(const Skeleton& original, std::span<Transform> pose, std::span<Transform> original_pose) const;

private:
    Skeleton skeleton_;
    std::vector<int> order_;  // the original's joints, parents first in the new hierarchy
    std::vector<int> place_;  // its inverse
    bool differs_ = false;
};

}  // namespace saunter::core
