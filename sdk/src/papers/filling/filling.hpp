// Filling in: section 3.3.3 of the 2011 paper, with the seams of each gap closed.
#pragma once

#include "clips/gaps.hpp"
#include "papers/filling/encoded_clip.hpp"

namespace saunter::sdk {

/// Replaces each NaN, a frame at a time, with the known features clamped. The model must fill in.
void fill_frames(const core::ModelData& model, const MotionMatch& start, const core::Sampling& sampling,
                 std::uint64_t seed, Matrix& frames);

/// Replaces what `gaps` marks in the clip, and nothing else. `encoded` is of the clip with its gaps bridged, and a
/// joint that the model lacks stays so. `style_weights` is empty to choose the likeliest style.
void fill_clip(const core::ModelData& model, const EncodedClip& encoded, const Gaps& gaps,
               const std::vector<float>& style_weights, Clip& clip);

}  // namespace saunter::sdk
