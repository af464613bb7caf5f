#pragma once

#include <filesystem>
#include <optional>

#include "features/corpus.hpp"
#include "model/model.hpp"
#include "training/recipe.hpp"

namespace saunter::sdk {

struct Progress {
    int stage = 0;  // as in core::CurvePoint
    int batches_done = 0;
    double share_done = 0;  // of the whole run's work
    float loss = 0;
};

struct TrainingRun {
    Recipe recipe;
    std::uint64_t seed = 1;
    std::filesystem::path checkpoint;  // resumed from if it is there, and saved every few seconds; may be empty
    Log note = [](const std::string&) {};
    /// Called after every batch. Returning false saves the checkpoint and stops.
    std::function<bool(const Progress&)> keep_going = [](const Progress&) { return true; };
};

class Diverged : public std::runtime_error {
    using runtime_error::runtime_error;
};

/// Nothing if it was stopped. The same corpus, recipe and seed give the same model, however often it is resumed.
std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, const TrainingRun& run);

}  // namespace saunter::sdk
