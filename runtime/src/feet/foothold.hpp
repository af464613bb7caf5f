// Choosing where a foot lands, with as few questions to the host as will find a stair's edges.
#pragma once

#include "feet/foot_placing.hpp"
#include "feet/ground.hpp"

namespace saunter::core {

/// All in the root frame.
struct Foothold {
    Plane ground;
    float forward = 0;  // how far to move the foot along z, to be clear of edges
    float tread = 0;    // on a flight of stairs, the depth of a tread along z; otherwise 0
    float riser = 0;    // and the rise to the next one ahead, which is negative going down
};

/// The ground where the host has it.
Plane plane_under(const Ground& ground, const Placement& root, const Vec3& point);

/// For a foot that points along z and would land with its ball at `ball`. `sole` is the length from under the ankle to
/// the ball. It asks 3 times on even ground, and up to 13 on stairs.
Foothold find_foothold(const Ground& ground, const Placement& root, const Vec3& ball, float sole, float leg_length);

}  // namespace saunter::core
