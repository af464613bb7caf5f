// The ways in which players and games move a body. Everything is for core::kStandardLeg.
#pragma once

#include <vector>

#include "model/controls.hpp"
#include "model/random.hpp"

namespace saunter::sdk {

enum class Player {
    kStroller,  // keeps near the style's own velocity, and stops now and then
    kPerson,    // goes anywhere, as a performer could, and holds each course for some seconds
    kCapsule,   // is as abrupt as a character controller, and jumps
};

/// The controls for each frame. `own` is the style's own velocity.
std::vector<core::BodyControls> random_play(Player player, const core::Vec3& own, int frames, core::Random& random);

}  // namespace saunter::sdk
