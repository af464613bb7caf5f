// What the captures show about the floor and the feet.
#pragma once

#include <array>

#include "clips/clip.hpp"
#include "pose/foot.hpp"

namespace saunter::sdk {

using Legs = std::array<core::Leg, 2>;
using Contacts = std::vector<std::array<float, 2>>;

/// For a walk on the spot, adds the travel that would keep its feet still. Returns that speed, or 0.
float restore_travel(Clip& clip, const Legs& legs);

/// Fits a plane to where the feet rest, and moves the clip so that this plane is y = 0.
void level_floor(Clip& clip, const Legs& legs);

/// The soles and knee hinges, from levelled clips.
std::vector<core::Foot> measure_feet(std::span<const Clip* const> clips, const Legs& legs,
                                     const Quat& pelvis_reference);

/// For each frame, from 0 in the air to 1 planted.
Contacts find_contacts(const Clip& clip, std::span<const core::Foot> feet);

}  // namespace saunter::sdk
