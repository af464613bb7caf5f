#pragma once

#include <algorithm>
#include <cmath>

namespace saunter::sdk {

/// How the realtime FCRBM is sized and trained. docs/training.md gives the reasons.
struct Recipe {
    int order = 2;
    int hidden = 96;
    int factors = 96;

    int rehearsed_frames = 0;  // in all
    int batches = 0;
    float rate = 0;
    int shortest_rollout = 0;  // steps of the network

    /// Scales the length of training.
    Recipe with_effort(double effort) const {
        Recipe scaled = *this;
        scaled.batches = static_cast<int>(std::ceil(batches * effort));
        scaled.rehearsed_frames = static_cast<int>(rehearsed_frames * std::clamp(effort * 4, 0.05, 1.0));
        return scaled;
    }
};

inline Recipe realtime_recipe(int styles, double captured_seconds = 0) {
    // A set of few styles is learnt sooner, and many styles share what they learn.
    const double size = std::sqrt(std::clamp(styles, 1, 40));
    // This much capture takes as long to learn as one more style does.
    constexpr double kSecondsAsStyle = 75;
    const double lessons = std::sqrt(std::clamp(styles + captured_seconds / kSecondsAsStyle, 1.0, 40.0));
    return {.rehearsed_frames = std::max(static_cast<int>(std::min(size, 4.0) * 250000), 6000 * styles),
            .batches = static_cast<int>(6000 * lessons),
            .rate = 4e-3F,
            .shortest_rollout = 4};
}

/// For fitting new styles' rows alone, in a network that already moves.
inline Recipe added_style_recipe(int styles) {
    return {.rehearsed_frames = 60000 * styles, .batches = 1000 * styles, .rate = 1e-2F, .shortest_rollout = 10};
}

}  // namespace saunter::sdk
