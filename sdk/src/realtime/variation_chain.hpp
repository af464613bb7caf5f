#pragma once

#include "realtime/variation.hpp"

namespace saunter::sdk {

/// A value for each frame of a track.
struct ChainTrack {
    Signal phase;
    Signal log_tempo;
};

/// Clusters the variation units at each quarter of the cycle into states, and learns which may follow which.
/// `fit`'s units are then replaced by
/// those that the chain gives along each track, so that the network is trained on what it will be given.
core::VariationModel fit_variation_chain(VariationFit& fit, const std::vector<ChainTrack>& tracks);

}  // namespace saunter::sdk
