#include "locomotion/host_tracker.hpp"

namespace saunter::core {
namespace {

constexpr float kLongestTick = 0.06F;    // seconds: a body that stays put for longer has stopped, whatever it claims
constexpr float kSlowestTick = 0.3F;     // seconds: unless its moves have been coming this seldom, as over a network
constexpr float kLateTick = 1.5F;        // times the usual wait, after which the next is given up
constexpr float kTickShare = 0.25F;      // of each tick's length that goes into the usual one
constexpr float kEstimateLag = 0.08F;    // seconds: leaves about 3% of a 30 Hz tick's ripple in an estimated velocity
constexpr double kLeastMovement = 1e-5;  // metres
constexpr float kFastestBody = 1e4F;     // m/s

// By how much a body may seem to differ from the velocity that it reports, through the timing of its ticks alone.
constexpr float kUsualDoubt = 0.1F;  // m/s
constexpr float kDoubtShare = 0.1F;  // and this much of its speed
// A single tick may be a correction, so it counts for no more than this and the body's speed.
constexpr float kLeastLeap = 0.3F;  // m/s

}  // namespace

void HostTracker::restart(const Placement& place, const Vec3& velocity) {
    *this = {};
    place_ = place;
    last_position_ = place.position;
    speed_x_ = Eased(limited(velocity.x, -kFastestBody, kFastestBody));
    speed_z_ = Eased(limited(velocity.z, -kFastestBody, kFastestBody));
    told_x_ = speed_x_;
    told_z_ = speed_z_;
}

void HostTracker::report(const Placement& place, const std::optional<Vec3>& velocity, bool is_airborne) {
    place_ = place;
    knows_velocity_ = velocity.has_value();
    velocity_ = glm::clamp(velocity.value_or(Vec3(0)), -kFastestBody, kFastestBody);
    is_airborne_ = is_airborne;
}

float HostTracker::patience() const { return knows_velocity_ ? max(kLongestTick, kLateTick * early_) : kLongestTick; }

void HostTracker::see(const Vec3& moved, float seconds) {
    Vec3 seen = glm::clamp(on_ground(moved) / max(seconds, 1e-6F), -kFastestBody, kFastestBody);
    const Vec3 told = knows_velocity_ ? on_ground(velocity_) : seen;
    const float most = kLeastLeap + max(glm::length(told), glm::length(seen_velocity()));
    if (knows_velocity_) seen = told + no_longer_than(seen - told, most);
    speed_x_.follow(seen.x, kEstimateLag, seconds);
    speed_z_.follow(seen.z, kEstimateLag, seconds);
    told_x_.follow(told.x, kEstimateLag, seconds);
    told_z_.follow(told.z, kEstimateLag, seconds);
}

void HostTracker::advance(float dt) {
    if (dt == 0) return;
    const glm::dvec3 moved = place_.position - last_position_;
    last_position_ = place_.position;
    const bool has_moved = glm::length(moved) > kLeastMovement;
    // A body that has made up for a long wait was not standing: its host ticks slowly.
    const float due = glm::length(velocity_) * (age_ + dt);
    const bool is_slow_tick = has_moved && age_ >= kLongestTick && age_ < kSlowestTick &&
                              abs(static_cast<float>(glm::length(moved)) - due) < due / 2;
    const bool was_waiting = knows_velocity_ && (age_ <= patience() || is_slow_tick);
    if (has_moved || !was_waiting) see(Vec3(moved), was_waiting ? age_ + dt : dt);

    if (is_slow_tick && age_ > patience()) early_ = age_;
    if (has_moved && age_ < patience()) early_ += kTickShare * (age_ - early_);
    age_ = has_moved ? 0 : min(age_ + dt, 1.0F);
}

Vec3 HostTracker::believed_velocity() const {
    if (!knows_velocity_) return seen_velocity();
    if (age_ > patience()) return Vec3(0);
    const Vec3 told(told_x_.value(), 0, told_z_.value());
    const float usual = kUsualDoubt + kDoubtShare * glm::length(told);
    const float doubt = smooth_step(usual, 2 * usual, glm::distance(told, seen_velocity()));
    return velocity_ + (seen_velocity() - on_ground(velocity_)) * doubt;
}

void HostTracker::carry(const Placement& from, const Placement& to) {
    // A report that has already come for this update has the movement in it.
    const bool is_reported = place_.position != last_position_;
    last_position_ = Placement{last_position_}.carried(from, to).position;
    if (!is_reported) place_ = {last_position_, place_.carried(from, to).heading};
}

HostBody HostTracker::body_after(float seconds) const {
    const Vec3 velocity = believed_velocity();
    HostBody body{place_, velocity, is_airborne_, knows_velocity_, early_};
    body.place.position += glm::dvec3(on_ground(velocity) * (min(age_, patience()) - early_ / 2 + seconds));
    body.place.position.y = height();
    return body;
}

double HostTracker::height() const {
    if (!is_airborne_ || age_ > patience()) return place_.position.y;
    return place_.position.y + velocity_.y * (velocity_.y < 0 ? min(age_ - early_, 0.0F) : age_);
}

}  // namespace saunter::core
