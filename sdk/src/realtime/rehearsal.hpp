// Captures show a few seconds of one speed and one path. A game asks for every speed, direction, turn, stop, jump and
// blend. Rehearsals fill the gap: each style's moves, played under a random player, with the feet planted again.
#pragma once

#include "model/random.hpp"
#include "realtime/repertoire.hpp"
#include "training/dataset.hpp"

namespace saunter::sdk {

/// A few seconds that are mostly of this style, which must have a repertoire.
TrainingSequence rehearse(const Body& body, std::span<const std::optional<Repertoire>> repertoires, int style,
                          core::Random& random);

}  // namespace saunter::sdk
