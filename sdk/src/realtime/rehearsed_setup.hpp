#pragma once

#include "realtime/repertoire.hpp"
#include "training/dataset.hpp"

namespace saunter::sdk {

/// Rehearsals, with controls and contacts. `frames_per_style` is the least that each style with a repertoire gets.
TrainingSetup setup_from_rehearsals(const Corpus& corpus, std::span<const std::optional<Repertoire>> repertoires,
                                    int frames_per_style, std::uint64_t seed);

inline TrainingSetup setup_from_rehearsals(const Corpus& corpus, int frames_per_style, std::uint64_t seed) {
    return setup_from_rehearsals(corpus, make_repertoires(corpus, nullptr), frames_per_style, seed);
}

/// Each style's starts, evenly spread round its cycle. The network makes them, so that the file holds no captured
/// frame.
void generate_starts(core::ModelData& model, const Dataset& data, std::uint64_t seed);

}  // namespace saunter::sdk
