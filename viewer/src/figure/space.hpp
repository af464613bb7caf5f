// The maths and clip types that the whole viewer uses.
#pragma once

#include <glm/vec2.hpp>

#include "clips/clip.hpp"

namespace saunter::viewer {

using core::kForward;
using core::kLeft;
using core::kPi;
using core::kUp;
using core::Quat;
using core::Skeleton;
using core::Transform;
using core::Vec3;
using Vec2 = glm::vec2;

inline Vec3 direction_of(float heading) { return {std::sin(heading), 0, std::cos(heading)}; }

/// The share of the way to its target that a value with this time constant covers in `dt`.
inline float approach(float dt, float seconds) { return 1 - std::exp(-dt / seconds); }

}  // namespace saunter::viewer
