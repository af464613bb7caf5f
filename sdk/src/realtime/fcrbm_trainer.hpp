#pragma once

#include "realtime/recipe.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {

/// `base` is a model to borrow missing moves from, and may be empty. Nothing if it was stopped.
std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, const Recipe& recipe, const TrainingRun& run,
                                           const std::filesystem::path& base = {});
std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, Tuning& tuning, const TrainingRun& run);

/// The model in `file`, with the corpus's styles after its own, which move exactly as before. Throws InputError.
std::optional<core::ModelData> add_styles(const std::filesystem::path& file, const Corpus& corpus, double effort,
                                          const TrainingRun& run);

}  // namespace saunter::sdk
