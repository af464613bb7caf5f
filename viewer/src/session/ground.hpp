// The scenes' ground: a level floor, a terrain of ramps and stairs that repeats in every direction, and the course.
#pragma once

#include <optional>
#include <vector>

#include "session/commands.hpp"
#include "session/course.hpp"

namespace saunter::viewer {

struct GroundPoint {
    Vec3 position{0};
    Vec3 normal = kUp;
};

struct Ground {
    static constexpr float kTileWidth = 12;  // along X, centred on 0
    static constexpr float kTileLength = 20;
    static constexpr float kLedge = 0.3F;  // metres: a greater difference in height is no stair

    Scene scene = Scene::kLevel;
    float seconds = 0;  // into the platform's round trip

    /// Only the course has one.
    std::optional<Block> platform() const;
    bool is_over_platform(const Vec3& point) const;
    /// The ground straight above or below a point.
    GroundPoint at(const Vec3& point) const;
    /// Where a ray along a unit vector first meets the ground, if it does within sight.
    std::optional<Vec3> hit(const Vec3& origin, const Vec3& direction) const;
};

/// A saunter_ground_fn, whose user is a Ground.
int32_t ground_under(void* ground, saunter_vec3 point, float* height, saunter_vec3* normal);

/// The triangles of the terrain's tile at the origin that stand above the floor.
std::vector<GroundPoint> terrain_triangles();

}  // namespace saunter::viewer
