#pragma once

#include <saunter/saunter.hpp>

#include "pose/math.hpp"

namespace saunter::sdk {

/// Before an update: looks at the horizon along this heading. A character with no head does nothing.
inline void look_along(Character& character, float heading, float weight) {
    constexpr float kHorizon = 100;  // metres: far enough that the height of the eyes does not matter
    const core::Vec3 point =
        core::from_c(character.state().root.translation) + core::turned(core::kForward * kHorizon, heading);
    saunter_character_look_at(character.get(), core::to_c(point), weight);
}

}  // namespace saunter::sdk
