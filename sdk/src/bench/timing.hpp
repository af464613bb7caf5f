#pragma once

#include <saunter/saunter.hpp>

namespace saunter::sdk {

/// Microseconds for one character and frame, on one core: the median of several rounds.
struct Timing {
    double us_per_character = 0;  // steer, update and local pose, with the default settings
    double baseline_us = 0;
};

/// The two take turns, so that a busy machine slows both alike.
Timing time_characters(const Model& model, int character_count);

}  // namespace saunter::sdk
