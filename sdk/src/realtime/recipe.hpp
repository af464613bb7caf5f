#pragma once

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace saunter::sdk {

/// How the realtime FCRBM is sized and trained. docs/training.md gives the reasons.
struct Recipe {
    int rehearsed_frames = 0;  // a style
    int order = 0;
    int hidden = 0;
    int factors = 0;

    int contrastive_batches = 0;
    int contrastive_sweeps = 0;
    float contrastive_rate = 0;

    int rollout_batches = 0;
    float rollout_rate = 0;

    std::filesystem::path base;  // see TrainingPlan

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
    return {.rehearsed_frames = std::clamp(600000 / styles, 9000, 100000),
            .order = 2,
            .hidden = 96,
            .factors = 96,
            .contrastive_batches = static_cast<int>(3000 * size),
            .contrastive_sweeps = 5,
            .contrastive_rate = 1e-3F,
            .rollout_batches = static_cast<int>(44000 * size),
            .rollout_rate = 2e-3F};
}

}  // namespace saunter::sdk
