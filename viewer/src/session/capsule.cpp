#include "session/capsule.hpp"

namespace saunter::viewer {
namespace {

// As in a usual third-person game.
constexpr float kCapsuleAcceleration = 10;  // m/s^2
constexpr float kAirAcceleration = 3;       // m/s^2
constexpr float kCapsuleTurnRate = 7.85F;   // rad/s: 450 degrees
constexpr float kGravity = 9.81F;           // m/s^2
constexpr float kTakeOffSpeed = 4;          // m/s, which rises 0.8 m
constexpr float kCapsuleRadius = 0.25F;     // metres: under a tread, so that the stair after next is never a wall

constexpr float kLongestTick = 0.02F;  // seconds: a sprint covers less than the radius, and so passes through no wall
constexpr float kShoveSpeed = 4;       // m/s out of a wall: more than the platform's, but no jerk beside a ledge

/// The mean height under the capsule's base, which rides over a stair's edge where a single ray would jump. `level` is
/// the height under its middle; ledges and walls count as that.
float height_under_base(const Ground& ground, const Vec3& middle, float level) {
    constexpr int kProbes = 48;
    constexpr float kGoldenAngle = 2.39996F;
    float sum = 0;
    for (int probe = 0; probe < kProbes; ++probe) {
        const auto k = static_cast<float>(probe);
        const Vec3 offset = direction_of(kGoldenAngle * k) * kCapsuleRadius * std::sqrt((k + 0.5F) / kProbes);
        const float rise = ground.at(middle + offset).position.y - level;
        if (std::abs(rise) <= Ground::kLedge) sum += rise;
    }
    return level + sum / kProbes;
}

}  // namespace

Capsule::Capsule(const Vec3& position, const Vec3& velocity, float facing)
    : position_(position), velocity_(core::on_ground(velocity)), facing_(facing) {}

void Capsule::jump() {
    if (is_airborne_) return;
    is_airborne_ = true;
    velocity_.y = kTakeOffSpeed;
}

Capsule::Ride Capsule::ride(const Ground& before, const Ground& now, float dt) {
    Ride ride;
    if (is_airborne_) {
        ride.displacement = drift_ * dt;
    } else if (before.is_over_platform(position_)) {
        const Block from = platform_at(before.seconds);
        const Block to = platform_at(now.seconds);
        const Vec3 local = from.to_local(position_);
        ride = {to.to_world(local) - from.to_world(local), to.heading - from.heading};
    }
    if (dt > 0) drift_ = core::on_ground(ride.displacement) / dt;
    position_ += ride.displacement;
    velocity_ = core::turned(velocity_, ride.turn);
    facing_ = core::wrap_angle(facing_ + ride.turn);
    return ride;
}

void Capsule::keep_out_of(const Block& block, float level, float dt) {
    if (block.top.y <= level + Ground::kLedge) return;
    const Vec3 way = block.way_to(position_);
    const float distance = glm::length(way);
    if (distance >= kCapsuleRadius || distance == 0) return;
    const Vec3 outwards = way / distance;
    const float closing = std::max(-glm::dot(velocity_, outwards), 0.0F);
    position_ += outwards * std::min(kCapsuleRadius - distance, (closing + kShoveSpeed) * dt);
    velocity_ += outwards * closing;
}

void Capsule::meet_ground(const Ground& ground, float level, float dt) {
    const float under = ground.at(position_).position.y;
    is_airborne_ = is_airborne_ || under < level - Ground::kLedge;
    const float floor = height_under_base(ground, position_, under);
    if (is_airborne_) {
        position_.y += (velocity_.y - kGravity * dt / 2) * dt;
        velocity_.y -= kGravity * dt;
        if (position_.y > floor) return;
        is_airborne_ = velocity_.y > 0;  // a jump up a flight of stairs may graze them
        if (!is_airborne_) velocity_.y = 0;
    }
    position_.y = floor;
}

void Capsule::advance(const Ground& ground, const Vec3& wanted_velocity, float wanted_facing, float dt) {
    const int ticks = static_cast<int>(std::ceil(dt / kLongestTick));
    for (int tick = 0; tick < ticks; ++tick) {
        const float seconds = dt / static_cast<float>(ticks);
        const float most_turn = kCapsuleTurnRate * seconds;
        facing_ =
            core::wrap_angle(facing_ + std::clamp(core::wrap_angle(wanted_facing - facing_), -most_turn, most_turn));
        const Vec3 change = core::on_ground(wanted_velocity - velocity_);
        const float most_change = (is_airborne_ ? kAirAcceleration : kCapsuleAcceleration) * seconds;
        velocity_ += change * (most_change / std::max(glm::length(change), most_change));

        const float level = is_airborne_ ? position_.y : ground.at(position_).position.y;
        position_ += core::on_ground(velocity_) * seconds;
        if (const auto platform = ground.platform()) {
            // It may just have come onto a stair, from which the next is no wall.
            const float feet = std::max(level, ground.at(position_).position.y);
            keep_out_of(*platform, feet, seconds);
            for (const Block& block : fixed_blocks()) keep_out_of(block, feet, seconds);
        }
        meet_ground(ground, level, seconds);
    }
}

Vec3 Capsule::footing(const Ground& ground, const Vec3& point) const {
    constexpr int kProbes = 24;  // under a tread apart, as far ahead as a sprint plans its landing
    GroundPoint last = ground.at(position_);
    for (int probe = 1; probe <= kProbes; ++probe) {
        const GroundPoint next = ground.at(glm::mix(position_, point, static_cast<float>(probe) / kProbes));
        if (std::abs(next.position.y - last.position.y) > Ground::kLedge) break;
        last = next;
    }
    return last.position;
}

saunter_body Capsule::body() const {
    return {sizeof(saunter_body), core::to_c(position_), core::to_c(velocity_), facing_, is_airborne_ ? 1 : 0};
}

}  // namespace saunter::viewer
