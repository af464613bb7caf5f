#pragma once

#include "realtime/repertoire.hpp"

namespace saunter::sdk {

/// The stride frame that a style should show under these controls, before its feet are planted. `stride` is the
/// captured stride in hand, already moved to the controls' variation. The root's step is only the style's own stagger.
Signal synthesise_frame(const Body& body, const Repertoire& style, const core::MoveControls& controls,
                        const StrideBank::Sample& stride);

/// Moves whichever foot is in the air outwards, if it would otherwise pass through the other leg.
void keep_feet_apart(const Body& body, Signal& frame);

}  // namespace saunter::sdk
