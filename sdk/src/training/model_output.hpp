// Where a training run's result goes.
#pragma once

#include "training/trainer.hpp"

namespace saunter::sdk {

/// Throws InputError, before the long work, if a model cannot go there or would replace a capture.
void check_model_path(const std::filesystem::path& path);

/// Writes the model if the runtime can load it, and removes the run's checkpoint. Returns the file's size.
size_t save_model(const std::filesystem::path& path, const core::ModelData& model, const TrainingRun& run);

}  // namespace saunter::sdk
