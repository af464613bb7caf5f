#pragma once

#include "session/ground.hpp"

namespace saunter::viewer {

struct CourseShape {
    std::vector<GroundPoint> triangles;  // in the world
    Vec3 colour{0};                      // linear
    bool moves = false;                  // if so, the floor's chequer would slide over it
};

/// The course as it is now; nothing in another scene.
std::vector<CourseShape> course_shapes(const Ground& ground);

}  // namespace saunter::viewer
