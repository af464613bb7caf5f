#pragma once

#include "features/variation.hpp"

namespace saunter::sdk {

/// Clusters the variation units at each quarter of the cycle into states, and learns which may follow which.
/// `phases` and `log_tempos` have a value for each frame of `fit`'s tracks.
core::VariationModel fit_variation_chain(const VariationFit& fit, const std::vector<Signal>& phases,
                                         const std::vector<Signal>& log_tempos);

}  // namespace saunter::sdk
