// Training a model of any kind: the default, or one of the papers'.
#pragma once

#include "training/trainer.hpp"

namespace saunter::sdk {

/// Throws std::runtime_error, saying what there is to choose from, unless the kind and its preset exist.
void check_plan(const TrainingPlan& plan);
/// "fcrbm, crbm, ..."
std::string kind_names();

/// Nothing if it was stopped. The same corpus, plan and seed give the same model, however often it is resumed.
std::optional<core::ModelData> train_model(const Corpus& corpus, const TrainingPlan& plan, const TrainingRun& run);

}  // namespace saunter::sdk
