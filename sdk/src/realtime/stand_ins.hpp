// What is made up, for when no capture shows it. Each comes from a style's typical strides.
#pragma once

#include "realtime/captured_style.hpp"

namespace saunter::sdk {

/// The manner's posture, drawn up over flat feet.
Signal standing_row(const Body& body, const Manner& manner);

/// A stand, the typical strides played backwards, and a plain jump.
Footage stand_ins(const Body& body, const CapturedStyle& style);

/// The mean stride, over and over, for a performer who never held a steady pace on a straight line.
Footage steady_strides(const Manner& manner);

}  // namespace saunter::sdk
