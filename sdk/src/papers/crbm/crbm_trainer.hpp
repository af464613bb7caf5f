#pragma once

#include "papers/crbm/crbm_recipe.hpp"
#include "training/dataset.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {

/// The model's network is a core::CrbmStack. Nothing if it was stopped.
std::optional<core::ModelData> train_crbm(const Corpus& corpus, const CrbmRecipe& recipe, const TrainingRun& run);

template <CrbmRecipe (*Preset)()>
std::optional<core::ModelData> train_as(const Corpus& corpus, Tuning& tuning, const TrainingRun& run) {
    CrbmRecipe recipe = Preset();
    recipe.tune(tuning);
    return train_crbm(corpus, recipe, run);
}

/// The autoregressive baseline of section 4.6.3: a layer with no hidden units, fitted by least squares.
std::optional<core::ModelData> train_ar(const Corpus& corpus, Tuning& tuning, const TrainingRun& run);

/// Throws InputError unless each style has a clip that is longer than the model's order.
void check_clips_fit_order(const Corpus& corpus, const TrainingSetup& setup);

}  // namespace saunter::sdk
