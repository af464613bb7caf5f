#pragma once

#include <span>

namespace saunter::sdk {

/// The frames that an animation was made on.
struct FrameGrid {
    double start = 0;  // seconds
    double fps = 30;
    double frame_count = 1;  // whole, but may be past any int
};

/// Scene files store the times of keys, rounded, and may have no key on most frames. `times` ascend, in seconds.
/// `declared_fps` is what the file says, or 0.
FrameGrid find_frame_grid(std::span<const double> times, double declared_fps);

}  // namespace saunter::sdk
