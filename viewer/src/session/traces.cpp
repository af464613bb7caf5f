#include "session/traces.hpp"

#include <utility>

namespace saunter::viewer {
namespace {

constexpr float kSpacing = 0.05F;

template <class Item>
void push(std::deque<Item>& items, Item item, size_t most) {
    items.push_back(std::move(item));
    if (items.size() > most) items.pop_front();
}

void carry_marks(Traces& traces, const Block& from, const Block& to) {
    for (TrailPoint& point : traces.trail) {
        if (point.is_on_platform) point.position = to.to_world(from.to_local(point.position));
    }
    for (Footprint& print : traces.footprints) {
        if (!print.is_on_platform) continue;
        print.position = to.to_world(from.to_local(print.position));
        print.heading += to.heading - from.heading;
    }
}

}  // namespace

void Traces::extend(const Actor& actor, float dt) {
    const Ground& ground = actor.ground();
    const std::optional<Block> before = std::exchange(platform, ground.platform());
    if (before && platform) carry_marks(*this, *before, *platform);
    // A line from the ledge to the platform would stretch as they part.
    const bool rides = ground.is_over_platform(actor.position());
    if (!trail.empty() && trail.back().is_on_platform != rides) trail.clear();

    const Vec3 colour = blend_colour(actor.weights());
    if (trail.empty() || glm::distance(trail.back().position, actor.position()) > kSpacing) {
        push(trail, {actor.position(), colour, rides}, kTrailPoints);
    }
    for (const saunter_footstep& footstep : actor.footsteps()) {
        const Vec3 position = core::from_c(footstep.position);
        push(footprints, {position, actor.state().heading, colour, ground.is_over_platform(position)}, kFootprints);
    }
    activity_due += dt * kActivityRate;
    std::vector<float> column(actor.cast().info().hidden_count);
    if (!column.empty()) actor.character().hidden_activity(column);
    while (activity_due > 0.5F) {
        push(activity, column, kActivityColumns);
        activity_due -= 1;
    }
}

std::vector<Vec3> wanted_path(const Actor& actor) {
    constexpr float kSecondsAhead = 2;
    constexpr float kLongest = 100;
    const Vec3 velocity = actor.wanted_velocity();
    const float speed = glm::length(velocity);
    if (speed < 0.01F || actor.cast().info().has_gait == 0) return {};

    float length = speed * kSecondsAhead;
    if (const auto* target = std::get_if<WalkTo>(&actor.steering())) {
        length = glm::length(core::on_ground(Vec3(target->x, 0, target->z) - actor.position()));
    }
    std::vector<Vec3> path{actor.position()};
    float heading = core::heading_of(velocity);
    for (int point = 0; point < static_cast<int>(std::min(length, kLongest) / kSpacing); ++point) {
        const Vec3 next = actor.ground().at(path.back() + direction_of(heading) * kSpacing).position;
        if (point > 0 && std::abs(next.y - path.back().y) > Ground::kLedge) break;
        path.push_back(next);
        heading += actor.wanted_turn_rate() * kSpacing / speed;
    }
    return path;
}

}  // namespace saunter::viewer
