#include "legacy/steering.hpp"

namespace saunter::core {
namespace {

constexpr float kStopSpeed = 0.02F;         // m/s: slower commands mean stand
constexpr float kStopTurnRate = 0.02F;      // rad/s: likewise
constexpr float kHeadingGain = 7;           // rad/s for each radian still to turn
constexpr float kFacingTolerance = 0.2F;    // radians: a standing character does not shuffle for less
constexpr float kArrivalRadius = 0.06F;     // metres: the closing step covers the rest
constexpr float kArrivalSeconds = 0.25F;    // the approach slows so as to take at least this long
constexpr Vec3 kLooseSeconds{2, 1, 1};      // sideways it is loose enough to let a style stagger
constexpr float kTightSeconds = 0.12F;      // for heading, arrival and following
constexpr float kOverspeed = 1.15F;         // of max_speed, while it slows into a slower style
constexpr float kLeash = 0.25F;             // metres that the body may trail a host's root
constexpr float kFollowTravelSpeed = 0.1F;  // m/s: above it, a follower faces the way it goes
constexpr float kOnCourse = 0.3F;           // radians: within this of a point, coasting will carry it there
constexpr float kAimed = 0.2F;              // radians off a point at which it starts to slow, so as not to circle it
constexpr float kUnaimed = 0.6F;            // and at which it stops to turn, plus a radian for each metre still to go
constexpr float kGentleTurn = 0.6F;         // radians still to turn that need no slowing
constexpr float kPivotTurn = 2.4F;          // and that are made on the spot
constexpr float kAtRest = 0.01F;  // of stepping: below it the guide stays with the root, so no error builds up

}  // namespace

void Steering::steer(const Vec3& velocity) {
    const float speed = glm::length(on_ground(velocity));
    if (speed < kStopSpeed) return drive(0, 0);
    mode_ = Mode::kDirection;
    command_speed_ = speed;
    command_heading_ = heading_of(velocity);
}

void Steering::drive(float speed, float turn_rate) {
    mode_ = Mode::kRates;
    command_speed_ = speed;
    command_turn_rate_ = turn_rate;
}

void Steering::walk_to(const glm::dvec3& point, float speed) {
    // Hosts repeat the command on every frame, which must not undo an arrival.
    if (mode_ != Mode::kPoint || glm::length(on_ground(Vec3(point - command_point_))) > kArrivalRadius) {
        arrived_ = false;
    }
    if (!arrived_) command_point_ = point;
    mode_ = Mode::kPoint;
    command_speed_ = speed;
}

void Steering::follow(const Placement& host, const Vec3& velocity) {
    mode_ = Mode::kFollow;
    command_point_ = host.position;
    command_speed_ = glm::length(on_ground(velocity));
    command_heading_ = command_speed_ > kFollowTravelSpeed ? heading_of(velocity) : host.heading;
}

void Steering::restart(const Placement& root, float speed) {
    *this = {};
    guide_ = root;
    speed_ = Eased(speed);
}

void Steering::teleport(const Placement& root) {
    guide_ = root;
    arrived_ = false;
}

Steering::Goal Steering::goal_to_reach_point(const Placement& root, float speed) {
    const Vec3 way = on_ground(Vec3(command_point_ - root.position));
    const float distance = glm::length(way);
    const float coasting = speed_.value() * kSpeedLag;
    const float off_course = std::abs(wrap_angle(heading_of(way) - root.heading));
    if (!arrived_ && distance < kArrivalRadius + (off_course < kOnCourse ? coasting : 0)) {
        arrived_ = true;
        guide_.position = root.position;
    }
    if (arrived_) return {0, guide_.heading};
    // Close to the point it must face it before it walks, or it would circle it.
    const float aim = 1 - smooth_step(kAimed, kUnaimed + distance, off_course);
    return {std::min(speed, std::max(distance - coasting, kArrivalRadius) / kArrivalSeconds) * aim, heading_of(way)};
}

Steering::Goal Steering::goal(const Placement& root, float speed) {
    if (mode_ == Mode::kRates) return {speed, std::nullopt};
    if (mode_ == Mode::kPoint) return goal_to_reach_point(root, speed);
    return {speed, command_heading_};
}

void Steering::plan(const Placement& root, const Gait& gait, float top_speed, float dt) {
    const Goal wanted = goal(root, has_speed_command() ? std::min(command_speed_, top_speed) : gait.natural_speed);
    float speed = std::min(wanted.speed, gait.max_speed());
    float turn_rate = command_turn_rate_;
    bool turning = std::abs(turn_rate) > kStopTurnRate;
    if (wanted.heading) {
        const float to_turn = wrap_angle(*wanted.heading - guide_.heading);
        turn_rate = kHeadingGain * (to_turn - turn_rate_.value() * kTurnLag / 2);
        turning = std::abs(to_turn) > (wants_to_move_ ? kFacingTolerance / 4 : kFacingTolerance);
        if (mode_ == Mode::kDirection) speed *= 1 - smooth_step(kGentleTurn, kPivotTurn, std::abs(to_turn));
    }
    wants_to_move_ = gait.exists() && (turning || wanted.speed >= kStopSpeed);
    if (!wants_to_move_) speed = turn_rate = 0;
    wanted_speed_ = wanted.speed;
    wanted_heading_ = wanted.heading.value_or(guide_.heading);

    // A host's root has already moved, so the legs must catch up sooner.
    speed_.follow(speed, is_following() ? kSpeedLag / 2 : kSpeedLag, dt);
    speed_.shift(std::min(0.0F, kOverspeed * gait.max_speed() - speed_.value()));
    turn_rate_.follow(std::clamp(turn_rate, -gait.max_turn_rate(), gait.max_turn_rate()), kTurnLag, dt);
    guide_.advance({kForward * (speed_.value() * dt), turn_rate_.value() * dt});
    if (is_following()) guide_.position = command_point_;
}

RootStep Steering::correct(const Placement& root, const RootStep& predicted, float stepping, float gait_share,
                           float dt) {
    // Styles with no gait go where the model takes them.
    const float mobility = std::min(1.0F, 1 - gait_share + stepping);
    RootStep step{predicted.travel * mobility, predicted.turn * mobility};

    const bool arriving = mode_ == Mode::kPoint && arrived_;
    if (arriving)
        guide_.position += (command_point_ - guide_.position) * static_cast<double>(dt / kSpeedLag * stepping);
    const RootStep to_guide = root.step_to(guide_);
    const Vec3 error = on_ground(to_guide.travel) - step.travel;
    const float grip = is_following() ? 1 : stepping;
    step.travel += error * (grip * dt) / (is_following() || arriving ? Vec3(kTightSeconds) : kLooseSeconds);
    step.turn += (to_guide.turn - step.turn) * (stepping * dt / kTightSeconds);

    if (is_following()) {
        const Vec3 trail = on_ground(to_guide.travel) - step.travel;
        const float distance = glm::length(trail);
        if (distance > kLeash) step.travel += trail * (1 - kLeash / distance);
        if (gait_share == 0) step.turn = wrap_angle(command_heading_ - root.heading);
    }
    if (stepping < kAtRest) {
        guide_ = root;
        guide_.advance(step);
    }
    return step;
}

}  // namespace saunter::core
