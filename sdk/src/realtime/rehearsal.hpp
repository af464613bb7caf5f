// Captured frames, cut together and bent to follow a path that no capture took.
#pragma once

#include "realtime/library.hpp"

namespace saunter::sdk {

/// Follows the path with the library's frames, in this manner. `stand` is the manner's standing row.
Motion rehearse(const Body& body, const Library& library, const Manner& manner, std::span<const float> stand,
                std::span<const BodyControls> path);

}  // namespace saunter::sdk
