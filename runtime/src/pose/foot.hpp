#pragma once

#include "pose/leg_ik.hpp"

namespace saunter::core {

/// A leg of the model's skeleton, with what the captures showed about it.
struct Foot {
    Leg leg;
    Vec3 knee_axis = kLeft;  // see reach_with_leg
    Quat flat = kNoRotation; // the ankle's world rotation when the foot lies flat and points along +Z
    Vec3 heel{0};            // the sole under the ankle, in the ankle's frame
    Vec3 ball{0};            // the sole under the toe joint, in the ankle's frame
};

}  // namespace saunter::core
