// The course for the host's controller: stairs, crates, a ledge and a moving platform, all of them boxes.
#pragma once

#include <span>

#include "figure/space.hpp"

namespace saunter::viewer {

/// An upright box that stands on the floor.
struct Block {
    Vec3 top{0};  // the middle of its top face
    Vec2 half_size{0};
    float heading = 0;

    /// About the middle of the top face.
    Vec3 to_local(const Vec3& point) const { return core::turned(point - top, -heading); }
    Vec3 to_world(const Vec3& local) const { return top + core::turned(local, heading); }
    /// The level way from the box to a point: zero for one straight above or below it.
    Vec3 way_to(const Vec3& point) const;
    bool covers(const Vec3& point) const { return way_to(point) == Vec3(0); }
};

std::span<const Block> fixed_blocks();

/// The platform waits at the ledge, glides aside, sinks and turns until it is one step high, waits, and comes back.
inline constexpr float kPlatformRoundSeconds = 14;
Block platform_at(float seconds);

}  // namespace saunter::viewer
