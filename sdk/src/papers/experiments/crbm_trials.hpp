// What the experiments on Taylor, Hinton and Roweis's models share.
#pragma once

#include "evaluation/figures.hpp"
#include "papers/experiments/experiments.hpp"
#include "papers/filling/encoded_clip.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {

/// Trains at the run's effort and seed, and says so.
core::ModelData train_for(const ExperimentRun& run, const Corpus& corpus, TrainingPlan plan);

/// The clips that a set lists, as they were captured.
std::vector<LabelledClip> clips_of(const ExperimentRun& run, std::string_view set);
Corpus corpus_from(const std::vector<LabelledClip>& clips);

/// What the model makes from a style's start, with no clean-up, at the corpus's rate and with its walking found.
Take generated_take(const Corpus& corpus, const core::ModelData& model, int style, float seconds,
                    const core::Sampling& sampling, std::uint64_t seed, std::span<const float> descriptors = {});

/// Such as "1.25 (1.31)": a figure, and the captures' own.
std::string beside(float generated, float captured, int decimals);

}  // namespace saunter::sdk
