#include "realtime/random_player.hpp"

#include <utility>

#include "pose/eased.hpp"
#include "realtime/body.hpp"

namespace saunter::sdk {
namespace {

using core::BodyControls;
using core::kPi;

// Chances, at each decision.
constexpr float kStopChance = 0.22F;
constexpr float kRunChance = 0.45F;
constexpr float kStrafeChance = 0.5F;
constexpr float kNewHeadingChance = 0.4F;
constexpr float kCurveChance = 0.25F;
constexpr float kJumpChance = 0.16F;
constexpr float kUrgeChance = 0.3F;  // of a stop

constexpr float kSlowestWalk = 0.2F;  // m/s
constexpr float kFastestWalk = 2;
constexpr float kUrgeSeconds = 0.8F;
constexpr float kGravity = 9.81F;
constexpr float kFacingLag = 0.1F;  // seconds
constexpr float kPushLag = 0.06F;   // seconds: about what the runtime's smoothing leaves of a corner

class RandomPlayer {
public:
    RandomPlayer(Player player, const Vec3& own, core::Random& random) : player_(player), own_(own), random_(random) {
        const bool is_capsule = player == Player::kCapsule;
        top_acceleration_ = is_capsule ? random.uniform(6, BodyControls::kHardestPush) : random.uniform(2, 6);
        top_turn_rate_ = is_capsule ? random.uniform(4, BodyControls::kFastestTurn) : random.uniform(1.5F, 4);
        velocity_lag_ = is_capsule ? random.uniform(0.1F, 0.2F) : random.uniform(0.2F, 0.35F);
        decide();
        wanted_facing_ = 0;
        velocity_ = wanted_;
    }

    BodyControls advance() {
        if ((seconds_left_ -= kDt) < 0) decide();
        wanted_facing_ += curve_ * kDt;
        const float facing = facing_.value();
        const float most_ahead = top_turn_rate_ * kFacingLag;
        facing_.follow(facing + std::clamp(core::wrap_angle(wanted_facing_ - facing), -most_ahead, most_ahead),
                       kFacingLag, kDt);

        Vec3 push = (core::turned(wanted_, wanted_facing_) - velocity_) / velocity_lag_;
        push *= top_acceleration_ / std::max(glm::length(push), top_acceleration_);
        acceleration_ += (push - acceleration_) * (kDt / (kPushLag + kDt));
        velocity_ += acceleration_ * kDt;

        BodyControls controls{core::turned(velocity_, -facing_.value()), core::turned(acceleration_, -facing_.value()),
                              (facing_.value() - facing) / kDt};
        controls.turn_push = turn_push_.follow(
            (controls.turn_rate - std::exchange(turn_rate_, controls.turn_rate)) / kDt, kPushLag, kDt);
        controls.urge = seconds_left_ < urge_until_ + kUrgeSeconds && seconds_left_ > urge_until_ ? 1 : 0;
        if ((air_seconds_left_ -= kDt) > 0) {
            rising_ -= kGravity * kDt;
            controls.acceleration = Vec3(0);
            controls.air = 1;
            controls.rise = std::clamp(rising_ / BodyControls::kFullRise, -1.0F, 1.0F);
        }
        return controls;
    }

private:
    void stroll() {
        const bool stops = random_.chance(kStopChance / 2);
        wanted_ = stops ? Vec3(0) : own_ * std::exp(0.2F * random_.normal());
        curve_ = stops || random_.chance(0.5F) ? 0 : 0.5F * random_.normal();
    }

    void roam() {
        const float direction = random_.chance(kStrafeChance) ? random_.uniform(-kPi, kPi) : core::heading_of(own_);
        const Vec3 way = core::turned(core::kForward, direction);
        // Jogs are commoner than sprints.
        const float run = glm::mix(kFastestWalk, BodyControls::fastest(way),
                                   std::min(random_.uniform() * random_.uniform(0.5F, 1.4F), 1.0F));
        const float speed = random_.chance(kRunChance) ? run : random_.uniform(kSlowestWalk, kFastestWalk);
        wanted_ = random_.chance(kStopChance) ? Vec3(0) : way * speed;
        if (random_.chance(kNewHeadingChance))
            wanted_facing_ += random_.chance(0.5F) ? random_.uniform(-kPi, kPi) : 0.6F * random_.normal();
        curve_ =
            random_.chance(kCurveChance) ? random_.uniform(-1, 1) * (random_.chance(0.5F) ? 1 : top_turn_rate_) : 0;
    }

    void decide() {
        player_ == Player::kStroller ? stroll() : roam();
        const bool stands = wanted_ == Vec3(0);
        seconds_left_ =
            player_ == Player::kCapsule ? random_.uniform(0.4F, stands ? 3 : 2.2F) : random_.uniform(1.8F, 4.5F);
        urge_until_ = stands && random_.chance(kUrgeChance) ? random_.uniform(0, 1) : HUGE_VALF;
        if (player_ == Player::kCapsule && air_seconds_left_ < 0 && random_.chance(kJumpChance)) {
            rising_ = random_.chance(0.25F) ? 0 : random_.uniform(2.5F, 5.5F);
            air_seconds_left_ = rising_ / kGravity + random_.uniform(0.2F, 0.8F);
            seconds_left_ += air_seconds_left_;
        }
    }

    Player player_;
    Vec3 own_;
    core::Random& random_;
    float top_acceleration_, top_turn_rate_, velocity_lag_;

    float seconds_left_ = 0;
    Vec3 wanted_{0};  // velocity, from the wanted facing
    float wanted_facing_ = 0;
    float curve_ = 0;       // rad/s of the wanted facing
    float urge_until_ = 0;  // seconds before the next decision

    Vec3 velocity_{0};
    Vec3 acceleration_{0};
    core::Eased facing_, turn_push_;
    float turn_rate_ = 0;
    float air_seconds_left_ = 0;
    float rising_ = 0;  // m/s
};

}  // namespace

std::vector<BodyControls> random_play(Player player, const Vec3& own, int frames, core::Random& random) {
    RandomPlayer playing(player, own, random);
    std::vector<BodyControls> controls(frames);
    for (BodyControls& each : controls) each = playing.advance();
    return controls;
}

}  // namespace saunter::sdk
