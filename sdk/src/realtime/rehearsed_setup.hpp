#pragma once

#include "training/dataset.hpp"

namespace saunter::sdk {

/// Rehearsals, with controls and contacts. `frames_per_style` is the least that each style gets.
TrainingSetup setup_from_rehearsals(const Corpus& corpus, int frames_per_style, std::uint64_t seed);

}  // namespace saunter::sdk
