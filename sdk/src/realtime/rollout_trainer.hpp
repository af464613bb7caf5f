#pragma once

#include "realtime/recipe.hpp"
#include "realtime/rollout.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {

/// Weights that have learnt nothing yet, with the sizes of the lessons' changes.
TiedFcrbm untrained_network(const core::NetworkShape& shape, const Recipe& recipe, const Lessons& lessons,
                            std::uint64_t seed);

enum class Fitted { kEverything, kStylesAlone };

/// Returns the training curve, or nothing if it was stopped. Throws Diverged.
std::optional<std::vector<core::CurvePoint>> fit_network(TiedFcrbm& network, Fitted fitted, const Lessons& lessons,
                                                         const StrideLoss& loss, const Recipe& recipe,
                                                         const TrainingRun& run);

}  // namespace saunter::sdk
