// What a trainer of any kind is given. A new kind is a Learner, and a line in a table of kinds.
#pragma once

#include <filesystem>
#include <optional>

#include "features/corpus.hpp"
#include "model/model.hpp"
#include "training/tuning.hpp"

namespace saunter::sdk {

/// Model files store these numbers with the training curve.
enum Stage : int { kContrastiveStage, kRolloutStage, kUpDownStage, kMaskedStage, kRecurrentStage, kStageCount };
inline constexpr std::array<const char*, kStageCount> kStageNames{"contrastive divergence", "roll-outs", "up-down",
                                                                  "masked roll-outs", "back-propagation"};

struct Progress {
    Stage stage = kContrastiveStage;
    int batches_done = 0;
    double share_done = 0;  // of the whole run's work
    float loss = 0;
};

struct TrainingRun {
    std::uint64_t seed = 1;
    std::filesystem::path checkpoint;  // resumed from if it is there, and saved every few seconds; may be empty
    Log note = [](const std::string&) {};
    /// Given what the user should read before training starts, in whole lines.
    Log report = [](const std::string&) {};
    /// Called after every batch. Returning false saves the checkpoint and stops.
    std::function<bool(const Progress&)> keep_going = [](const Progress&) { return true; };
};

class Diverged : public std::runtime_error {
    using runtime_error::runtime_error;
};

/// What to train.
struct TrainingPlan {
    std::string kind = "fcrbm";
    std::string preset;                 // the kind's first by default
    double effort = 1;                  // scales the length of training
    std::vector<std::string> settings;  // NAME=VALUE
    std::filesystem::path base;         // a model to borrow missing moves from; may be empty
    std::filesystem::path add_to;       // a model that the corpus's styles are added to; may be empty
};

/// A line of a table of kinds.
struct TrainableKind {
    std::string_view name;
    std::string_view preset;  // a kind's first is its default
    std::optional<core::ModelData> (*train)(const Corpus&, Tuning&, const TrainingRun&);
};

/// Throws std::runtime_error, saying what there is to choose from, unless the kind and its preset are in the table.
const TrainableKind& find_kind(std::span<const TrainableKind> kinds, const TrainingPlan& plan);
/// "fcrbm, crbm, ..."
std::string kind_names(std::span<const TrainableKind> kinds);
/// Nothing if it was stopped.
std::optional<core::ModelData> train_kind(const TrainableKind& kind, const Corpus& corpus, const TrainingPlan& plan,
                                          const TrainingRun& run);

}  // namespace saunter::sdk
