#include "session/move_tour.hpp"

#include <fmt/core.h>

#include <array>

namespace saunter::viewer {
namespace {

struct TourStop {
    float top_speed_share;  // negative for the style's own pace
    float direction;        // of travel, from the facing
};
constexpr std::array kTourStops{TourStop{-1, 0},   TourStop{0.65F, 0}, TourStop{-1, kPi / 2},
                                TourStop{-1, kPi}, TourStop{0.65F, 0}, TourStop{0, 0}};
constexpr float kTourStopSeconds = 3;  // not a style's time, so that each style comes round in other moves

}  // namespace

std::vector<Command> MoveTour::advance(float dt, const Actor& actor) {
    wait_ -= dt;
    if (wait_ > 0) return {};
    wait_ = kTourStopSeconds;
    const TourStop stop = kTourStops[next_++ % kTourStops.size()];
    // Without an aim it would drive on the way it faces, so that holds until it has turned back.
    const bool aims = stop.direction != 0 || std::abs(core::wrap_angle(actor.state().heading - actor.travel())) > 0.5F;
    return {stop.top_speed_share < 0 ? Pace{} : Pace{stop.top_speed_share * actor.state().max_speed},
            Aim{aims, core::wrap_angle(actor.travel() - stop.direction)}};
}

std::string describe_move(const Actor& actor) {
    constexpr float kStill = 0.05F;  // m/s
    const saunter_state& state = actor.state();
    if (state.airborne != 0) return "in the air";
    const Vec3 velocity = core::on_ground(core::from_c(state.wanted_velocity));
    if (glm::length(velocity) < kStill) return "standing";
    const float direction = core::wrap_angle(core::heading_of(velocity) - state.heading);
    const char* way = std::abs(direction) < kPi / 4       ? "forwards"
                      : std::abs(direction) > 3 * kPi / 4 ? "backing"
                      : direction > 0                     ? "strafing left"
                                                          : "strafing right";
    return fmt::format("{} at {:.1f} m/s", way, glm::length(velocity));
}

}  // namespace saunter::viewer
