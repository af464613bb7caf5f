#pragma once

#include "clips/clip.hpp"

namespace saunter::sdk {

/// If the clip is a short loop, repeats it, so that it has whole cycles to analyse. Returns whether it did.
///
/// A loop may travel, hold its first or last pose, and end a frame or two or a few centimetres short of closing. Give
/// the clip at its file's rate: resampling cuts a part of a frame off its end.
bool repeat_loop(Clip& clip);

}  // namespace saunter::sdk
