#pragma once

#include <optional>

#include "clips/clip.hpp"

namespace saunter::sdk {

/// For a rig whose legs are not whole, as when its feet are IK controls that hang from the root: the same motion in
/// the world, on a skeleton with each loose part under the bone that it belongs to. Nothing for any other rig.
std::optional<Clip> with_limbs_joined(const Clip& clip);

}  // namespace saunter::sdk
