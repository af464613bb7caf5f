#pragma once

#include "locomotion/locomotion.hpp"

namespace saunter::core {

/// Makes the model's kind of Locomotion in the scratch, or returns null if that only measures. `root` is where the
/// walker keeps its newest; it and `ground` must outlive the result.
Locomotion* make_locomotion(const ModelData& model, const Placement& root, const Ground& ground, Scratch& scratch);

/// How many frames of history that kind needs.
int history_frames(const ModelData& model);

}  // namespace saunter::core
