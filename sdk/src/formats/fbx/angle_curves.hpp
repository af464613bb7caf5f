#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace saunter::sdk {

/// One Euler angle of an FBX node over time.
struct AngleCurve {
    std::vector<std::int64_t> times;  // in FBX's ticks
    std::vector<float> degrees;
    bool has_changed = false;
};

/// Leaves no half turn between two keys. One between neighbouring frames has wrapped from 180 to -180 degrees, and
/// takes the short way. One between keys that are further apart is meant, and gets a key on each frame.
///
/// `curves` are all of a file's. `stated_fps` is 0 if it states no rate.
void repair_half_turns(std::span<AngleCurve> curves, double stated_fps);

}  // namespace saunter::sdk
