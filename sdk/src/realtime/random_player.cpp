#include "realtime/random_player.hpp"

namespace saunter::sdk {
namespace {

using core::GaitPlanner;
using core::kPi;
using core::Vec3;

// Chances. A style's own walk gets the most, since it is what people judge the style by.
constexpr float kSteadyChance = 0.3F;   // of a whole rehearsal near the natural pace
constexpr float kCapsuleChance = 0.4F;  // of a whole rehearsal being as abrupt as a character controller
constexpr float kStopChance = 0.2F;
constexpr float kRunChance = 0.4F;
constexpr float kStrafeChance = 0.5F;
constexpr float kNewHeadingChance = 0.45F;
constexpr float kCurveChance = 0.25F;
constexpr float kJumpChance = 0.14F;
constexpr float kTerrainChance = 0.1F;

constexpr float kGravity = 9.81F;
constexpr float kCapsuleVelocityLag = 0.08F;  // seconds: what the runtime's tracking leaves of a capsule's corners
constexpr float kSteeredVelocityLag = 0.2F;
constexpr float kFacingLag = 0.08F;

}  // namespace

RandomPlayer::RandomPlayer(const core::Gait& gait, const core::MoveSet& moves, core::Random& random)
    : gait_(gait), moves_(moves), random_(random), is_steady_(random.chance(kSteadyChance)) {
    const bool is_capsule = random.chance(kCapsuleChance);
    top_acceleration_ = is_capsule ? random.uniform(9, 15) : random.uniform(3, 8);
    top_turn_rate_ = is_capsule ? random.uniform(6, 10) : random.uniform(2, 4);
    decide();
    wanted_facing_ = 0;
    velocity_ = core::turned(core::kForward * speed_, direction_) + core::kUp * velocity_.y;
}

void RandomPlayer::decide_course() {
    direction_ = random_.chance(kStrafeChance) ? random_.uniform(-kPi, kPi) : moves_.natural_direction;
    const float fastest_walk = GaitPlanner::top_speed(gait_, moves_, false, 0);
    const float fastest = GaitPlanner::top_speed(gait_, moves_, true, direction_);
    // Jogs are commoner than sprints.
    const float run = glm::mix(0.95F * fastest_walk, 1.03F * fastest, random_.uniform() * random_.uniform(0.5F, 1.3F));
    speed_ = random_.chance(kStopChance)  ? 0
             : random_.chance(kRunChance) ? std::min(run, 1.03F * fastest)
                                          : fastest_walk * random_.uniform(0.08F, 1);
    if (random_.chance(kNewHeadingChance))
        wanted_facing_ += random_.chance(0.5F) ? random_.uniform(-kPi, kPi) : 0.6F * random_.normal();
    curve_ = random_.chance(kCurveChance) ? random_.uniform(-1, 1) * (random_.chance(0.5F) ? 1 : 3.5F) : 0;
}

void RandomPlayer::decide() {
    if (is_steady_) {
        speed_ = gait_.natural_speed * (1 + 0.12F * random_.normal());
        direction_ = moves_.natural_direction;
        curve_ = 0.3F * random_.normal();
        seconds_left_ = HUGE_VALF;
        return;
    }
    decide_course();
    seconds_left_ = random_.uniform(0.6F, speed_ == 0 ? 3.5F : 2.5F);
    terrain_ = {};
    if (random_.chance(kTerrainChance)) {
        terrain_.slope = {0.15F * random_.normal(), 0, random_.uniform(-0.5F, 0.5F)};
        if (random_.chance(0.5F)) terrain_.tread = random_.uniform(0.22F, 0.4F), terrain_.riser = 0.17F;
    }
    if (air_seconds_left_ <= 0 && random_.chance(kJumpChance)) {
        velocity_.y = random_.chance(0.25F) ? 0 : random_.uniform(2, 5);
        air_seconds_left_ = velocity_.y / kGravity + random_.uniform(0.15F, 1);
    }
}

GaitPlanner::Input RandomPlayer::advance(float hips, float dt) {
    if ((seconds_left_ -= dt) < 0) decide();
    wanted_facing_ += curve_ * dt;
    const float most_ahead = top_turn_rate_ * kFacingLag;
    facing_.follow(
        facing_.value() + std::clamp(core::wrap_angle(wanted_facing_ - facing_.value()), -most_ahead, most_ahead),
        kFacingLag, dt);

    const Vec3 wanted = core::turned(core::kForward * speed_, wanted_facing_ + direction_);
    const Vec3 push =
        (wanted - core::on_ground(velocity_)) / (top_acceleration_ > 8 ? kCapsuleVelocityLag : kSteeredVelocityLag);
    velocity_ += push * (dt * top_acceleration_ / std::max(glm::length(push), top_acceleration_));
    air_seconds_left_ -= dt;
    velocity_.y = air_seconds_left_ > 0 ? velocity_.y - kGravity * dt : 0;

    GaitPlanner::Input input = terrain_;
    input.velocity = core::turned(velocity_, -hips);
    input.facing = core::wrap_angle(facing_.value() - hips);
    input.wanted_speed = speed_;
    input.wants_to_move = speed_ > 0 || curve_ != 0;
    input.is_airborne = air_seconds_left_ > 0;
    return input;
}

}  // namespace saunter::sdk
