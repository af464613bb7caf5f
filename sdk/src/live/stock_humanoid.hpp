#pragma once

#include "clips/clip.hpp"

namespace saunter::sdk {

/// An adult in a T-pose, with Unity's names and no joint turned. At a scale of 1 its hips are 0.95 m high.
Skeleton stock_humanoid(float scale);

}  // namespace saunter::sdk
