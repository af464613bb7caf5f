#pragma once

#include "networks/papers/examples.hpp"
#include "training/dataset.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {

/// The sequences that are longer than `window`, of which there must be one, and their windows' principal components:
/// as many as the base-2 logarithm of the number of windows.
core::ExampleSet gather_examples(const Dataset& data, int window);

std::optional<core::ModelData> train_examples(const Corpus& corpus, Tuning& tuning, const TrainingRun& run);

}  // namespace saunter::sdk
