#include "session/traces.hpp"

namespace saunter::viewer {
namespace {

constexpr float kSpacing = 0.05F;

template <class Item>
void push(std::deque<Item>& items, Item item, size_t most) {
    items.push_back(std::move(item));
    if (items.size() > most) items.pop_front();
}

}  // namespace

void Traces::extend(const Actor& actor, float dt) {
    const Vec3 colour = blend_colour(actor.weights());
    if (trail.empty() || glm::distance(trail.back().position, actor.position()) > kSpacing) {
        push(trail, {actor.position(), colour}, kTrailPoints);
    }
    for (const saunter_footstep& footstep : actor.footsteps()) {
        push(footprints, {core::from_c(footstep.position), actor.state().heading, colour}, kFootprints);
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
        path.push_back(path.back() + direction_of(heading) * kSpacing);
        heading += actor.wanted_turn_rate() * kSpacing / speed;
    }
    return path;
}

}  // namespace saunter::viewer
