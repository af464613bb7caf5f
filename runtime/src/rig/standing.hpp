#pragma once

#include "rig/humanoid.hpp"

namespace saunter::core {

/// From the hips to the head, or to the top of the spine; along the legs if there is neither. A unit vector, or zero.
Vec3 trunk_direction(const Humanoid& body, std::span<const Transform> world_pose);

/// Whether each leg that was found is nearly straight, and in line with the trunk. Any axis may be up.
bool stands(const Humanoid& body, std::span<const Transform> world_pose);

}  // namespace saunter::core
