#pragma once

#include "training/trainer.hpp"

namespace saunter::sdk {

std::optional<core::ModelData> train_gru(const Corpus& corpus, Tuning& tuning, const TrainingRun& run);

}  // namespace saunter::sdk
