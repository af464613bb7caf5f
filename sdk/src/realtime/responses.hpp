// How a style stands, and how its body answers to the controls that are not strides.
#pragma once

#include "features/moves.hpp"
#include "realtime/body.hpp"

namespace saunter::sdk {

/// What a unit of each control adds to a stride frame.
struct Responses {
    Signal twist, lean_forward, lean_left, turn, dip, breath, sway, fidget;
};

/// From balance and anatomy alone, for a body that stands in this frame.
Responses default_responses(const Body& body, const Signal& stand);

/// What captured starts, stops and pivots show beyond the defaults. Each is empty if there were too few.
struct CapturedLeans {
    Signal forward, left, turn;
    float start_seconds = 0;
    float pivot_seconds = 0;
};
CapturedLeans measure_leans(const Body& body, std::span<const Take> takes, const Responses& defaults);

}  // namespace saunter::sdk
