#pragma once

#include "papers/filling/encoded_clip.hpp"

namespace saunter::sdk {

/// The first `known` frames, which must cover the model's order, and then its best guess at `steps` more. A single
/// layer minimises its free energy, and any other kind runs without noise.
Matrix continued_frames(const core::ModelData& model, const Matrix& frames, int known, int steps,
                        std::span<const float> style_weights);

/// Each frame's free energy given those before it, from frame `first`, which must cover the order. Empty for a kind
/// that has none.
std::vector<double> frame_scores(const core::ModelData& model, const Matrix& frames, int first,
                                 std::span<const float> style_weights);

}  // namespace saunter::sdk
