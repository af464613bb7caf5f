// An AMC file states no rate, and other files sometimes state the wrong one. A gait's cadence gives that away.
#pragma once

#include "features/strides.hpp"
#include "io/error.hpp"

namespace saunter::sdk {

/// Warns if the clip steps at a pace that nobody with legs of this length, in metres, would. `source_fps` is the rate
/// that its file was read at.
void check_cadence(const Clip& clip, std::span<const Stretch> stretches, float leg_length, double source_fps,
                   const Log& warn);

/// The same check on the start of a take, as it was imported from `file`.
void check_frame_rate(const Clip& take, const std::filesystem::path& file, const Log& warn);

}  // namespace saunter::sdk
