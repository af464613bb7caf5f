#pragma once

#include "pose/skeleton.hpp"

namespace saunter::core {

/// If the rest pose stands on four legs, the lowest joint that carries them all, and otherwise kNoJoint. It goes by
/// shape alone, with any axis up, because animals are often rigged with a human's joint names.
int find_four_legged_body(const Skeleton& skeleton);

}  // namespace saunter::core
