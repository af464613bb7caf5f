// The history of a network that makes one frame for each step of its character, however long that is.
#pragma once

#include "locomotion/locomotion.hpp"

namespace saunter::core {

inline constexpr int kFramesToSkipFrom = 3;  // of history

/// Lays the history along the line through the ends of the last step, up to the frame before the coming step's end.
inline void skip_frames(const LocomotionStep& step, int last_span) {
    const std::span<float> history = step.history;
    const int features = step.model.layout.size();
    const int frames = static_cast<int>(history.size()) / features;
    if (max(step.span, last_span) == 1 || frames < kFramesToSkipFrom) return;
    const float* newest = &history[history.size() - features];
    for (int i = 0; i < features; ++i) {
        // The two frames before the newest still show the line that the last step set out along.
        const float now = newest[i];
        const float old_rate = newest[i - features] - newest[i - 2 * features];
        const float rate = old_rate + (now - newest[i - features] - old_rate) / static_cast<float>(last_span);
        for (int t = 0; t < frames; ++t)
            history[t * features + i] = now + rate * static_cast<float>(step.span - frames + t);
    }
}

/// With the root's movement over the whole step.
inline DecodedFrame newest_frame(const LocomotionStep& step) {
    DecodedFrame decoded = step.model.layout.decode_root(step.history.last(step.model.layout.size()));
    decoded.step.travel *= static_cast<float>(step.span);
    decoded.step.turn *= static_cast<float>(step.span);
    return decoded;
}

}  // namespace saunter::core
