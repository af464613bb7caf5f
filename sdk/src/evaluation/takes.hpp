// The pieces of motion that an evaluation compares, all on the corpus's skeleton.
#pragma once

#include "features/moves.hpp"
#include "playback/script.hpp"

namespace saunter::sdk {

/// The model's motion, with its stretches. Throws InputError, naming `file`, if its rig is not the corpus's.
Take generated_take(const Model& model, const std::filesystem::path& file, const Script& script, const Corpus& corpus,
                    const Log& warn);

/// Each passage as a take of its own. `found` is of `whole`.
std::vector<Take> takes_of(std::span<const Take> whole, const FoundMoves& found, std::span<const Passage> passages);

/// One gait cycle from the middle of the longest walk, starting with the left foot forward; or three seconds.
Clip strip_of(std::span<const Take> takes);

}  // namespace saunter::sdk
