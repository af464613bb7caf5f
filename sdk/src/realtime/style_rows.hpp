// What a style adds to the network's frames: its posture, and how its strides and its stands vary.
#pragma once

#include "realtime/captured_style.hpp"

namespace saunter::sdk {

/// The row that the network's frames are measured from. A style's posture is no part of what it has to learn, which is
/// what lets one style's frames teach it another's.
Signal posture_row(const Body& body, const Manner& manner);

/// Sets a style's core::PoseBasis::kStyleRows rows, and returns the chain that varies its strides. `lender` gives its
/// stand's movement if it has no stand of its own, and may be null.
core::VariationModel fit_style_rows(const Body& body, const CapturedStyle& style, const CapturedStyle* lender,
                                    core::Rows rows);

}  // namespace saunter::sdk
