// How a style would stand, judged from its strides.
#pragma once

#include "features/stride_frames.hpp"

namespace saunter::sdk {

/// The tracks' mean posture on flat feet, as a frame like theirs.
Signal mean_stance(const Corpus& corpus, std::span<const Matrix> tracks);

/// The local standing pose of the style that holds its head highest, which retargeting takes as neutral.
std::vector<Transform> most_upright_stance(const Corpus& corpus);

}  // namespace saunter::sdk
