// Which joint of a clip is which. The runtime finds them, and tools above the SDK ask here.
#pragma once

#include "clips/clip.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {

using core::Arm;
using core::find_humanoid;
using core::Humanoid;
using core::Leg;

}  // namespace saunter::sdk
