// A bind pose holds the fingers straight and apart, as no hand hangs. Only the hand's shape is read, never its names.
#pragma once

#include "retarget/figure.hpp"

namespace saunter::core {

/// Curls and gathers the fingers of one mapped arm in `local`, a copy of the figure's rest pose. It adds only what they
/// lack, and leaves a hand with fewer than two digits as it is.
void relax_fingers(const Figure& figure, int side, std::span<Transform> local);

}  // namespace saunter::core
