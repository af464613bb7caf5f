#pragma once

#include "realtime/variation.hpp"

namespace saunter::sdk {

/// A value for each frame of a track.
struct ChainTrack {
    Signal phase;
    Signal log_tempo;
};

/// Clusters the variation units at each quarter of the cycle into states, and learns which may follow which.
core::VariationModel fit_variation_chain(const VariationFit& fit, const std::vector<ChainTrack>& tracks);

}  // namespace saunter::sdk
