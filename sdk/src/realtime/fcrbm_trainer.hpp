#pragma once

#include "realtime/recipe.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {

std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, const Recipe& recipe, const TrainingRun& run);
std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, Tuning& tuning, const TrainingRun& run);

}  // namespace saunter::sdk
