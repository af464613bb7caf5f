// How a style would stand, judged from its strides.
#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

/// The local standing pose of the style that holds its head highest, which retargeting takes as neutral.
std::vector<Transform> most_upright_stance(const Corpus& corpus);

}  // namespace saunter::sdk
