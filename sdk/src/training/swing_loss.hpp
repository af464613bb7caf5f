#pragma once

#include "training/rollout_loss.hpp"

namespace saunter::sdk {

/// The soft absolute error in how widely each feature swings over a run: its standard deviation. Adds `weight` times
/// that to the gradients, and returns the summed loss.
///
/// Frame by frame, a walk that has fallen out of step with its target is further from it than a frozen pose is, so the
/// other losses teach a network with no clock to stop moving its limbs. This one does not depend on being in step.
double add_swing_errors(const Dataset& data, const Rollouts& runs, float weight);

}  // namespace saunter::sdk
