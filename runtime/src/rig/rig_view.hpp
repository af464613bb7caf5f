// A posed skeleton, indexed for searching.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "pose/skeleton.hpp"
#include "rig/joint_name.hpp"

namespace saunter::core {

/// Hip, knee and ankle, or shoulder, elbow and wrist.
struct Limb {
    int upper = kNoJoint;
    int middle = kNoJoint;
    int end = kNoJoint;

    bool found() const { return end != kNoJoint; }
};
using LimbPair = std::array<Limb, 2>;

struct RigView {
    RigView(const Skeleton& rig, std::span<const Transform> world_pose);

    Vec3 between(int from, int to) const { return position[to] - position[from]; }
    float distance(int from, int to) const { return glm::length(between(from, to)); }
    float length(const Limb& limb) const { return distance(limb.upper, limb.middle) + distance(limb.middle, limb.end); }
    Vec3 midpoint(int a, int b) const { return (position[a] + position[b]) / 2.0F; }
    int parent(int joint) const { return skeleton.parents[joint]; }
    /// The child on the longest way down to a leaf, or kNoJoint.
    int heir(int joint) const;

    const Skeleton& skeleton;
    std::vector<JointName> names;
    std::vector<Vec3> position;  // scaled so that the longest chain is 1 long
    std::vector<std::vector<int>> children;
    std::vector<float> reach;  // along the longest way down to a leaf
};

/// kNoJoint if they lie in different trees.
int common_ancestor(const Skeleton& skeleton, int a, int b);

/// The joints under `ancestor` down to and including `joint`.
std::vector<int> path_down(const Skeleton& skeleton, int ancestor, int joint);

}  // namespace saunter::core
