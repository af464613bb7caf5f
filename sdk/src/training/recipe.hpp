#pragma once

#include <algorithm>
#include <cmath>

#include "model/network.hpp"

namespace saunter::sdk {

/// How an FCRBM is sized and trained. docs/training.md gives the reasons.
struct Recipe {
    bool as_in_paper = false;  // the captures as they are, and the paper's parameters and descent
    int rehearsed_frames = 0;  // a style
    int order = 0;
    int hidden = 0;
    int factors = 0;
    core::Sampling sampling;  // the model's default

    int contrastive_batches = 0;
    int contrastive_sweeps = 0;
    float contrastive_rate = 0;
    float sparsity_weight = 0;

    int rollout_batches = 0;
    float rollout_rate = 0;

    /// Scales the length of training.
    Recipe with_effort(double effort) const {
        Recipe scaled = *this;
        for (int* count : {&scaled.contrastive_batches, &scaled.rollout_batches})
            *count = static_cast<int>(std::ceil(*count * effort));
        scaled.rehearsed_frames = static_cast<int>(rehearsed_frames * std::clamp(effort * 4, 0.1, 1.0));
        return scaled;
    }
};

inline Recipe realtime_recipe(int styles) {
    // A set of few styles is learnt sooner, and many styles share what they learn.
    const double size = std::sqrt(std::clamp(styles, 2, 100) / 10.0);
    return {.rehearsed_frames = std::clamp(200000 / styles, 6000, 40000),
            .order = 3,
            .hidden = 96,
            .factors = 96,
            .contrastive_batches = static_cast<int>(3000 * size),
            .contrastive_sweeps = 5,
            .contrastive_rate = 1e-3F,
            .rollout_batches = static_cast<int>(22000 * size),
            .rollout_rate = 2e-3F};
}

inline Recipe paper_recipe(int styles) {
    constexpr int kEpochs = 500;
    constexpr int kBatchesPerStyle = 30;  // the paper balances each style to 3,000 frames
    return {.as_in_paper = true,
            .order = 12,
            .hidden = 600,
            .factors = 200,
            .sampling = {.gibbs = true, .sweeps = 30},
            .contrastive_batches = kEpochs * kBatchesPerStyle * styles,
            .contrastive_sweeps = 10,
            .contrastive_rate = 1e-2F,
            .sparsity_weight = 0.1F};
}

}  // namespace saunter::sdk
