// A game's animation pack, or a folder of captures, as one style.
#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

/// Keeps the takes that stand, walk, run, turn or jump in one manner, judged by their motion, and labels
/// them all `style`. `report` is told of each take that is left out, and why. Throws InputError if none has a gait.
std::vector<LabelledClip> pick_locomotion(std::vector<LabelledClip> clips, const std::string& style, const Log& report);

}  // namespace saunter::sdk
