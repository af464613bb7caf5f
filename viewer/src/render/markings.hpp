// Paths, footprints and contact rings, as triangles that lie on the ground.
#pragma once

#include <glm/vec4.hpp>

#include "session/stage.hpp"

namespace saunter::viewer {

/// What the user has chosen to see.
struct Overlays {
    bool skeleton = false;
    bool paths = true;
    bool contacts = true;
};

struct MarkingVertex {
    Vec3 position;
    glm::vec4 colour;  // sRGB, and opacity
};

std::vector<MarkingVertex> draw_markings(const Stage& stage, const Overlays& overlays);

}  // namespace saunter::viewer
