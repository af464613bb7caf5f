// A humanoid standing on y = 0 and facing +Z: the pose in which two skeletons are compared.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "pose/foot.hpp"
#include "rig/humanoid.hpp"

namespace saunter::core {

struct Figure {
    Skeleton skeleton;  // its rest pose is the standing one
    std::vector<Transform> world;
    Humanoid body;
    std::array<Foot, 2> feet;          // for the legs that it has
    std::array<Vec3, 2> elbow_axes{};  // as Foot::knee_axis, in the shoulder's frame

    const Vec3& position(int joint) const { return world[joint].translation; }
    Vec3 between(int from, int to) const { return position(to) - position(from); }
    /// It must have both legs.
    Vec3 between_hips() const { return (position(body.legs[0].hip) + position(body.legs[1].hip)) / 2.0F; }
    Vec3 top_of_trunk() const;
};

Figure stand_source(const Skeleton& skeleton, std::span<const Transform> stance, std::span<const Foot> feet);

/// Turns and moves the rest pose if it must, and works out soles and hinges from its shape.
Figure stand_target(const Skeleton& skeleton, const Humanoid& body);

}  // namespace saunter::core
