#include "locomotion/host_tracker.hpp"

namespace saunter::core {
namespace {

constexpr float kLongestTick = 0.06F;    // seconds: a body that stays put for longer has stopped, whatever it claims
constexpr float kTickShare = 0.25F;      // of each tick's length that goes into the usual one
constexpr float kEstimateLag = 0.08F;    // seconds: leaves about 3% of a 30 Hz tick's ripple in an estimated velocity
constexpr double kLeastMovement = 1e-5;  // metres
constexpr float kFastestBody = 1e4F;     // m/s

}  // namespace

void HostTracker::restart(const Placement& place, const Vec3& velocity) {
    *this = {};
    place_ = place;
    last_position_ = place.position;
    speed_x_ = Eased(limited(velocity.x, -kFastestBody, kFastestBody));
    speed_z_ = Eased(limited(velocity.z, -kFastestBody, kFastestBody));
}

void HostTracker::report(const Placement& place, const std::optional<Vec3>& velocity, bool is_airborne) {
    place_ = place;
    knows_velocity_ = velocity.has_value();
    velocity_ = glm::clamp(velocity.value_or(Vec3(0)), -kFastestBody, kFastestBody);
    is_airborne_ = is_airborne;
}

void HostTracker::advance(float dt) {
    if (dt == 0) return;
    const glm::dvec3 moved = place_.position - last_position_;
    last_position_ = place_.position;
    if (glm::length(moved) > kLeastMovement) {
        if (age_ < kLongestTick) early_ += kTickShare * (age_ - early_);
        age_ = 0;
    } else {
        age_ = min(age_ + dt, 1.0F);
    }
    const Vec3 seen =
        knows_velocity_ ? velocity_ : glm::clamp(Vec3(moved) / max(dt, 1e-6F), -kFastestBody, kFastestBody);
    speed_x_.follow(seen.x, kEstimateLag, dt);
    speed_z_.follow(seen.z, kEstimateLag, dt);
}

void HostTracker::carry(const Placement& from, const Placement& to) {
    // A report that has already come for this update has the movement in it.
    const bool is_reported = place_.position != last_position_;
    last_position_ = Placement{last_position_}.carried(from, to).position;
    if (!is_reported) place_ = {last_position_, place_.carried(from, to).heading};
}

HostBody HostTracker::body_after(float seconds) const {
    Vec3 velocity = knows_velocity_ ? velocity_ : Vec3(speed_x_.value(), 0, speed_z_.value());
    if (knows_velocity_ && age_ > kLongestTick) velocity = Vec3(0);
    HostBody body{place_, velocity, is_airborne_, knows_velocity_};
    body.place.position += glm::dvec3(on_ground(velocity) * (min(age_, kLongestTick) - early_ / 2 + seconds));
    body.place.position.y = height();
    return body;
}

double HostTracker::height() const {
    if (!is_airborne_ || age_ > kLongestTick) return place_.position.y;
    return place_.position.y + velocity_.y * (velocity_.y < 0 ? min(age_ - early_, 0.0F) : age_);
}

}  // namespace saunter::core
