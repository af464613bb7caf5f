// What the character leaves behind it, and where it is asked to go.
#pragma once

#include <deque>

#include "session/actor.hpp"

namespace saunter::viewer {

struct TrailPoint {
    Vec3 position;
    Vec3 colour;  // of the blend at the time
    bool is_on_platform;
};

struct Footprint {
    Vec3 position;
    float heading;
    Vec3 colour;
    bool is_on_platform;
};

/// The recent past, oldest first.
struct Traces {
    static constexpr size_t kTrailPoints = 240;
    static constexpr size_t kFootprints = 24;
    static constexpr size_t kActivityColumns = 360;
    static constexpr float kActivityRate = 60;  // columns a second

    std::deque<TrailPoint> trail;
    std::deque<Footprint> footprints;
    std::deque<std::vector<float>> activity;  // each hidden unit's probability
    float activity_due = 0;
    std::optional<Block> platform;  // as it was at the last step

    /// After each of the actor's steps.
    void extend(const Actor& actor, float dt);
};

/// From the character onwards: to its target, or as far as its command would take it in two seconds.
std::vector<Vec3> wanted_path(const Actor& actor);

}  // namespace saunter::viewer
