#pragma once

#include <span>
#include <string>
#include <vector>

#include "pose/math.hpp"

namespace saunter::core {

inline constexpr int kMaxJoints = 2048;
inline constexpr int kNoJoint = -1;

template <class Real>
using PoseOf = Like<std::span<TransformOf<Real>>>;
template <class Real>
using ConstPoseOf = Like<std::span<const TransformOf<Real>>>;

/// Parents come before their children. The tip of a chain (a BVH End Site) is a leaf named PARENT_end.
struct Skeleton {
    std::vector<std::string> names;
    std::vector<int> parents;
    std::vector<Transform> rest;  // in the parent's frame

    int size() const { return static_cast<int>(parents.size()); }

    int add(std::string name, int parent, const Transform& rest_transform) {
        names.push_back(std::move(name));
        parents.push_back(parent);
        rest.push_back(rest_transform);
        return size() - 1;
    }

    int find(std::string_view name) const {
        const auto found = std::find(names.begin(), names.end(), name);
        return found == names.end() ? kNoJoint : static_cast<int>(found - names.begin());
    }

    /// True too when `joint` is `ancestor`.
    bool is_under(int joint, int ancestor) const {
        while (joint > ancestor) joint = parents[joint];
        return joint == ancestor;
    }

    /// `world` may be `local` itself.
    void to_world(std::span<const Transform> local, std::span<Transform> world) const {
        for (int j = 0; j < size(); ++j) world[j] = parents[j] < 0 ? local[j] : world[parents[j]] * local[j];
    }

    /// For a skeleton that stands at `root`.
    void to_world(const Transform& root, std::span<const Transform> local, std::span<Transform> world) const {
        for (int j = 0; j < size(); ++j) world[j] = (parents[j] < 0 ? root : world[parents[j]]) * local[j];
    }

    std::vector<Transform> to_world(std::span<const Transform> local) const {
        std::vector<Transform> world(parents.size());
        to_world(local, world);
        return world;
    }

    /// A joint in the frame of its ancestor.
    template <RealType Real = float>
    TransformOf<Real> relative(int joint, int ancestor, ConstPoseOf<Real> local) const {
        TransformOf<Real> result = local[joint];
        for (joint = parents[joint]; joint > ancestor; joint = parents[joint]) result = local[joint] * result;
        return result;
    }

    /// One joint's world transform, for when the rest are not needed.
    template <RealType Real = float>
    TransformOf<Real> world_of(int joint, ConstPoseOf<Real> local) const {
        return joint == kNoJoint ? TransformOf<Real>() : relative<Real>(joint, kNoJoint, local);
    }
};

}  // namespace saunter::core
