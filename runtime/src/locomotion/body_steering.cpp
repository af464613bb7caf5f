#include "locomotion/body_steering.hpp"

namespace saunter::core {
namespace {

/// A value at an agility of 0, and at 1.
struct ByAgility {
    float natural, agile;
    float at(float agility) const { return mixed(natural, agile, agility); }
};
constexpr ByAgility kTopAcceleration{5.5F, 14};  // m/s^2: a brisk person's, and more than most games' capsules
constexpr ByAgility kTopTurnRate{3, 9.5F};       // rad/s: 170 and 545 degrees
constexpr ByAgility kVelocityLag{0.22F, 0.1F};   // seconds
constexpr ByAgility kFacingLag{0.12F, 0.05F};    // seconds

constexpr float kSprint = 6;             // m/s: a fifth over the fastest captures, and what games tend to ask
constexpr float kBackwardPace = 0.65F;   // of the top speed; sideways is half way between
constexpr float kLeastSpeed = 0.02F;     // m/s: slower commands mean stand
constexpr float kLeastTurnRate = 0.02F;  // rad/s: likewise
constexpr float kFastestCommand = 100;   // m/s: far past any gait, and a limit on what a saved state may hold
constexpr float kCornering = 1.4F;      // the facing turns this much faster than a run's velocity can, so that it leads
constexpr float kPointRadius = 0.01F;   // metres: near enough to a point to stand
constexpr float kNewPoint = 0.06F;      // metres by which a point must move to undo an arrival
constexpr float kLastApproach = 0.35F;  // metres from a point, within which it steps over without turning
constexpr float kApproachSeconds =
    0.25F;  // it would take this long to cover what is left, which is too slow to overshoot
constexpr float kApproachBraking = 0.5F;  // of the top acceleration

// Following a host. The legs make as much of its motion as a person could, and the feet slide through the rest.
constexpr float kFastestLegs = 1.5F;      // times a sprint, with the network's time quickened
constexpr float kCatchUpSeconds = 0.12F;  // for the legs to make most of a change of speed that came at once
constexpr float kTrackingRate = 9;        // 1/s, at which the body closes any gap that is left
constexpr float kHeldTrail = 0.1F;        // metres of that gap that planted feet hold against; at twice, none
constexpr float kLongestTrail = 0.22F;    // metres, beyond which it is dragged
constexpr float kFacingSpeed = 0.1F;      // m/s: above it, a host that gives no facing faces the way it goes
constexpr float kAimLag = 0.03F;          // seconds
constexpr float kFlickRate = 16;          // rad/s: half a turn in a fifth of a second
constexpr float kFastestSpin = 40;        // rad/s: any faster counts as a flick
constexpr float kSpinLag = 0.06F;         // seconds: tells a spin from a flick
constexpr float kClimbLag = 0.1F;         // seconds: tells a slope from a jump whose flag comes a tick late
constexpr float kFallSeconds = 0.12F;     // that make a fall: capsules lose the ground for less on every stair
constexpr float kLongFall = 0.9F;         // seconds in the air, after which the limbs keep reaching and drawing in
constexpr float kFlailRate = 4;           // rad/s of that

}  // namespace

float BodySteering::Abilities::top_speed(float direction) const {
    if (!gait.exists()) return 0;
    const float forward = may_run ? max(kSprint, 1.2F * moves.run_speed) : fastest_walk(gait);
    return size * max(forward * mixed(1.0F, kBackwardPace, abs(direction) / kPi), may_run ? gait.natural_speed : 0);
}

float BodySteering::Abilities::top_turn_rate() const { return gait.exists() ? kTopTurnRate.at(agility) : 0; }

void BodySteering::steer(const Vec3& velocity) {
    if (glm::length(on_ground(velocity)) < kLeastSpeed) return drive(0, 0);
    mode_ = Mode::kDirection;
    command_velocity_ = no_longer_than(on_ground(velocity), kFastestCommand);
}

void BodySteering::move(const Vec3& velocity, float facing) {
    mode_ = Mode::kMove;
    command_velocity_ = no_longer_than(on_ground(velocity), kFastestCommand);
    command_facing_ = facing;
}

void BodySteering::drive(float speed, float turn_rate) {
    mode_ = Mode::kRates;
    command_speed_ = speed;
    command_turn_rate_ = turn_rate;
}

void BodySteering::walk_to(const glm::dvec3& point, float speed) {
    // Hosts repeat the command on every frame, which must not undo an arrival.
    if (mode_ != Mode::kPoint || glm::length(on_ground(Vec3(point - command_point_))) > kNewPoint) arrived_ = false;
    if (mode_ != Mode::kPoint) command_facing_ = guide_.heading;
    if (!arrived_) command_point_ = point;
    mode_ = Mode::kPoint;
    command_speed_ = speed;
}

void BodySteering::follow(const HostBody& host) {
    const bool faces_travel = !host.knows_facing && glm::length(on_ground(host.velocity)) > kFacingSpeed;
    const float facing = faces_travel ? heading_of(host.velocity) : host.place.heading;
    if (!is_following()) {
        is_airborne_ = false;
        air_seconds_ = -1;
        command_facing_ = facing;
        drift_ = Vec3(0);
        host_turn_rate_ = host_climb_ = Eased(0);
    }
    mode_ = Mode::kFollow;
    host_turn_ = wrap_angle(facing - command_facing_);
    host_tick_ = host.tick;
    command_facing_ = facing;
    command_point_ = host.place.position;
    command_velocity_ = no_longer_than(on_ground(host.velocity), kFastestCommand);
    command_velocity_.y = limited(host.velocity.y, -kFastestCommand, kFastestCommand);
    air_seconds_ = host.is_airborne ? max(air_seconds_, 0.0F) : -1;
}

void BodySteering::restart(const Vec3& velocity) {
    *this = {};
    velocity_ = wanted_velocity_ = velocity;
}

void BodySteering::carry(const Placement& from, const Placement& to) {
    guide_ = guide_.carried(from, to);
    const float turn = to.heading - from.heading;
    for (Vec3* vector : {&velocity_, &acceleration_, &drift_}) *vector = turned(*vector, turn);
    if (is_exact()) command_facing_ = wrap_angle(command_facing_ + turn);
}

void BodySteering::teleport(const Placement& guide) {
    guide_ = guide;
    arrived_ = false;
}

void BodySteering::turn_by(float angle, float top_rate, float lag, float dt) {
    const float left = angle - turn_rate_.value() * lag / 2;
    turn_rate_.follow(limited(left / (lag + dt), -top_rate, top_rate), lag, dt);
}

SAUNTER_OUT_OF_LINE Vec3 BodySteering::velocity_to_point(float speed, float braking, float lag) {
    // From where it would coast to, if it stopped pushing now.
    const Vec3 coasting = (velocity_ + acceleration_ * (lag / 4)) * lag;
    const Vec3 way = on_ground(Vec3(command_point_ - guide_.position) - coasting);
    const float distance = glm::length(way);
    arrived_ = arrived_ || distance < kPointRadius;
    if (arrived_) return Vec3(0);
    return way * (min({speed, distance / kApproachSeconds + kLeastSpeed, sqrt(2 * braking * distance)}) / distance);
}

SAUNTER_SHARED void BodySteering::pursue_command(const Abilities& can, float dt) {
    const float top_acceleration = kTopAcceleration.at(can.agility) * can.size;
    const float lag = kVelocityLag.at(can.agility);
    const float facing_lag = kFacingLag.at(can.agility);
    const float own_way = can.moves.natural_direction;
    const float speed = command_speed_ >= 0 ? command_speed_ : can.gait.natural_speed * can.size;
    const float cornering_rate = kCornering * top_acceleration / max(glm::length(velocity_), kLeastSpeed);
    float direction = own_way;
    Vec3 wanted = command_velocity_;
    if (mode_ == Mode::kRates) {
        wanted = turned(kForward * speed, guide_.heading + own_way);
        turn_rate_.follow(limited(command_turn_rate_, -can.top_turn_rate(), can.top_turn_rate()), facing_lag, dt);
        // It holds a curve, so the velocity that it has turns with it.
        velocity_ = turned(velocity_, turn_rate_.value() * dt);
    } else if (mode_ == Mode::kMove) {
        direction = wrap_angle(heading_of(wanted) - command_facing_);
        turn_by(wrap_angle(command_facing_ - guide_.heading), can.top_turn_rate(), facing_lag, dt);
    } else {
        if (mode_ == Mode::kPoint) wanted = velocity_to_point(speed, kApproachBraking * top_acceleration, lag + dt);
        const bool is_far = glm::length(on_ground(Vec3(command_point_ - guide_.position))) > kLastApproach * can.size;
        if (mode_ == Mode::kDirection || (is_far && !arrived_))
            command_facing_ = wrap_angle(heading_of(wanted) - own_way);
        turn_by(wrap_angle(command_facing_ - guide_.heading), min(can.top_turn_rate(), cornering_rate), facing_lag, dt);
    }
    wanted_velocity_ = no_longer_than(wanted, max(can.top_speed(direction), kLeastSpeed / 2));
    const bool is_moving = glm::length(wanted_velocity_) >= kLeastSpeed;
    if (!is_moving) wanted_velocity_ = Vec3(0);
    wants_to_move_ = is_moving || (mode_ == Mode::kRates && abs(command_turn_rate_) > kLeastTurnRate);

    // Critically damped, as far as the legs can push.
    velocity_.y = 0;
    const Vec3 push = no_longer_than((wanted_velocity_ - velocity_) / (lag + dt), top_acceleration);
    acceleration_ += (push - acceleration_) * (dt / (lag / 4 + dt));
    velocity_ += acceleration_ * dt;
    if (!is_moving && glm::length(velocity_) + glm::length(acceleration_) < kLeastSpeed)
        velocity_ = acceleration_ = Vec3(0);
    guide_.position += glm::dvec3(velocity_ * dt);
}

void BodySteering::track_facing(float dt) {
    const float rate = host_turn_rate_.follow(limited(host_turn_ / dt, -kFastestSpin, kFastestSpin), kSpinLag, dt);
    // It aims ahead by its own lag, so that it does not trail a turn that a person could make.
    const float lag = kAimLag + host_tick_ / 2;
    const float ahead = limited(rate, -kTopTurnRate.natural, kTopTurnRate.natural) * 1.5F * lag;
    turn_by(wrap_angle(command_facing_ - guide_.heading) + ahead, max(kFlickRate, 1.2F * abs(rate)), lag, dt);
}

SAUNTER_OUT_OF_LINE void BodySteering::track_place(const Abilities& can, float dt) {
    wanted_velocity_ = on_ground(command_velocity_);
    wants_to_move_ = glm::length(wanted_velocity_) >= kFacingSpeed * can.size;
    const Vec3 change = no_longer_than(wanted_velocity_, kFastestLegs * kSprint * can.size) - on_ground(velocity_);
    const float push = max(kTopAcceleration.agile * can.size, glm::length(change) / kCatchUpSeconds);
    velocity_ = on_ground(velocity_) + no_longer_than(change * (dt / (host_tick_ + dt)), push * dt);
    if (!wants_to_move_ && glm::length(velocity_) < 1e-4F) velocity_ = Vec3(0);
    acceleration_ = Vec3(0);

    // A critically damped spring closes the gap, stepped implicitly so that any dt is stable. The legs are not told of
    // it, so that a correction of the host's place is no reason to lunge.
    const float longest = kLongestTrail * can.size;
    const float k = kTrackingRate * dt;
    const Vec3 gap = on_ground(Vec3(command_point_ - guide_.position)) - velocity_ * dt;
    drift_ = (drift_ + no_longer_than(gap, longest) * (kTrackingRate * k)) / ((1 + k) * (1 + k));
    if (glm::length(drift_) < 1e-6F) drift_ = Vec3(0);
    const Vec3 trail = no_longer_than(gap - drift_ * dt, longest);
    guide_.position = command_point_ - glm::dvec3(trail);
    const float held = smooth_step(2 * kHeldTrail * can.size, kHeldTrail * can.size, glm::length(trail));
    slip_ = gap - trail - drift_ * (dt * held);
}

void BodySteering::track_flight(float dt) {
    const float rise = command_velocity_.y;
    if (air_seconds_ >= 0) air_seconds_ += dt;
    if (air_seconds_ > kLongFall + 2 * kPi / kFlailRate) air_seconds_ -= 2 * kPi / kFlailRate;
    const bool jumps = rise - max(host_climb_.value(), 0.0F) > kJumpSpeed;
    is_airborne_ = air_seconds_ >= 0 && (is_airborne_ || jumps || air_seconds_ > kFallSeconds);
    host_climb_.follow(is_airborne_ ? 0 : rise, kClimbLag, dt);
    velocity_.y = is_airborne_ ? rise : 0;
}

float BodySteering::flail() const {
    return (1 - sine_cosine(kFlailRate * max(air_seconds_ - kLongFall, 0.0F)).cosine) / 2;
}

SAUNTER_OUT_OF_LINE void BodySteering::plan(const Abilities& abilities, float dt) {
    slip_ = Vec3(0);
    if (is_following()) {
        track_facing(dt);
        track_place(abilities, dt);
        track_flight(dt);
    } else {
        pursue_command(abilities, dt);
    }
    guide_.heading = wrap_angle(guide_.heading + turn_rate_.value() * dt);
}

}  // namespace saunter::core
