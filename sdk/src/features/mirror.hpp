#pragma once

#include "clips/clip.hpp"

namespace saunter::sdk {

inline Vec3 reflected(const Vec3& v) { return {-v.x, v.y, v.z}; }
inline Quat reflected(const Quat& q) { return {q.w, q.x, -q.y, -q.z}; }

/// Swaps a pose's left and right, whatever the rig's bone axes.
class Mirror {
public:
    /// `usual` is a local pose that faces +Z and is about symmetric, such as the mean.
    Mirror(const Skeleton& skeleton, std::vector<int> twins, std::span<const Transform> usual);

    /// `pose` is local, with the pelvis in the root frame.
    void apply(std::span<Transform> pose) const;

private:
    Skeleton skeleton_;
    std::vector<int> twins_;
    std::vector<Quat> corrections_;  // from a twin's reflected frame to the joint's own
};

}  // namespace saunter::sdk
