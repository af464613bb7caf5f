#pragma once

#include <optional>

#include "clips/clip.hpp"

namespace saunter::sdk {

/// If the clip is a short loop, repeats it, so that it has whole cycles to analyse. Returns whether it did.
bool repeat_loop(Clip& clip);

/// For a clip short enough to be a loop, whose first or last pose is held for a few frames: the clip with that pose
/// once. Exporters hold a pose when their frame range runs past the last key.
std::optional<Clip> without_held_ends(const Clip& clip);

}  // namespace saunter::sdk
