#pragma once

#include "clips/clip.hpp"

namespace saunter::sdk {

/// If the clip is a short loop, repeats it, so that it has whole cycles to analyse. Returns whether it did.
bool repeat_loop(Clip& clip);

}  // namespace saunter::sdk
