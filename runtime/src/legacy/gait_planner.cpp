#include "legacy/gait_planner.hpp"

namespace saunter::core {
namespace {

// Speeds, in m/s.
constexpr float kCreep = 0.08F;           // slower than this has no direction worth turning the hips to
constexpr float kAlmostStopped = 0.3F;    // one more step can halt this
constexpr float kSlowestRun = 1.3F;       // backwards, it runs from a little over this
constexpr float kRunAhead = 0.8F;         // it starts to run this far short of the speed that needs it
constexpr float kGaitHysteresis = 0.92F;  // so that a speed near the threshold does not flutter

// The hips. Angles are radians, and lags seconds.
constexpr float kStartBacking = 1.83F;  // 105 degrees from the facing: a plain strafe is still a forward stride
constexpr float kStopBacking = 1.4F;    // 80 degrees
constexpr float kOverdueSwap = 0.5F;    // this far past either, it swaps without waiting for the feet to part
constexpr float kMostHipTurn = 1.25F;   // from the facing, in a strafe: about what a spine can twist
constexpr float kMostTwist = 1.4F;      // in a turn, where the chest is left behind beyond it
constexpr float kStandingTwist = 0.6F;  // a standing character aims this far before it moves its feet
constexpr float kSquare = 0.1F;         // and stops stepping round once its hips are this near
constexpr float kHipGain = 9;           // rad/s for each radian still to turn
constexpr float kFastestHips = 6;       // rad/s: half a turn in two quick steps
constexpr float kHipLag = 0.08F;

// Cadence, in cycles a second, and strides, in metres a cycle.
constexpr float kLongestWalkStride = 1.55F;  // longer needs a lunge
constexpr float kLongestBackStride = 1.15F;  // walking; a run's may be kRunStretch times these two
constexpr float kLongestSideStride = 0.7F;   // since the feet cannot pass each other
constexpr float kRunStretch = 1.6F;
constexpr float kHurriedCadence = 1.9F;      // of the quick steps that catch a body thrown off its course
constexpr float kQuickestCadence = 2.3F;     // a sprinter's
constexpr float kGentleAcceleration = 2.5F;  // m/s^2 that need no hurry
constexpr float kHardAcceleration = 7;       // and that need all of it
constexpr float kSlopeCadence = 0.6F;        // more, for each unit of slope: short steps keep the hips up
constexpr float kHighestStair = 0.24F;       // metres that one walking step climbs by choice
constexpr float kOverreachGain = 0.4F;       // of a landing's error on stairs that the next step makes up
constexpr float kCadenceLag = 0.08F;

// The clock, in cycles.
constexpr float kRightFootLifts = 0.12F;  // the left is half a cycle later
constexpr float kClosingStep = 0.3F;      // of stepping on the spot, which brings the feet together
constexpr float kTwoSteps = 0.8F;         // in which both feet lift once
constexpr float kSettledStrain = 0.4F;    // it may stop with its feet held this far out
constexpr float kFlightHold = 0.47F;      // of each half cycle: the legs are apart, and one is about to land

constexpr float kGaitLag = 0.22F;      // seconds: a change of gait takes about a step
constexpr float kDirectionLag = 0.1F;  // seconds
constexpr float kLeanLag = 0.16F;      // seconds: the trunk is heavy
constexpr float kMostLean = 5;         // m/s^2, about the most that captures show
constexpr float kSlopeLean = 3;        // m/s^2 for each unit of slope
constexpr float kTakeOffLag = 0.12F;   // seconds
constexpr float kLandingLag = 0.05F;   // seconds
constexpr float kFullRise = 3;         // m/s at which the pose is wholly a take-off or a fall

/// The length of step that fits the stairs: a whole number of treads.
float stair_step(const GaitPlanner::Input& input, float usual) {
    // It takes a further stair only when its own step nearly covers it, and two at once only at a run.
    const float stairs = min(usual / input.tread + 0.2F,
                             (usual > kLongestWalkStride / 2 ? 2 : 1) * kHighestStair / max(abs(input.riser), 1e-3F));
    return max(std::floor(max(stairs, 1.0F)) * input.tread + kOverreachGain * input.overreach, input.tread / 2);
}

}  // namespace

GaitPlanner::GaitPlanner(const Gait& gait, const MoveSet& moves, const Vec3& velocity, float phase)
    : phase_(phase), last_velocity_(velocity) {
    if (!gait.exists()) return;
    // One very long step brings each eased value to its target.
    constexpr float kSettle = 1000;
    const Input input{velocity};
    const float speed = glm::length(velocity);
    MoveControls controls{velocity};
    walking_ = speed > 0;
    backing_ = velocity.z < -abs(velocity.x);
    stepping_ = Eased(walking_ ? 1 : 0);
    choose_move(gait, input, speed, controls, kSettle);
    cadence_ = Eased(wanted_cadence(gait, moves, input, controls, 0));
}

float GaitPlanner::hip_error(const MoveSet& moves, const Input& input, float speed) {
    if (speed < kCreep) return input.facing;
    const float travel = wrap_angle(heading_of(input.velocity) - input.facing);
    const float turned_share = smooth_step(0.7F * moves.sidestep_speed, 1.3F * moves.sidestep_speed, speed);
    const float overdue = backing_ ? kStopBacking - abs(travel) : abs(travel) - kStartBacking;
    // The hips swing through square as they swap ends, which is safe only while the foot on the leading side leads.
    const float since_passing = wrap_angle(2 * kPi * (phase_ - (travel > 0 ? 0.75F : 0.25F)));
    const bool feet_are_parting = since_passing > -0.1F * kPi && since_passing < 0.2F * kPi;
    if (overdue > 0 && (feet_are_parting || overdue > kOverdueSwap || turned_share < 0.5F)) backing_ = !backing_;

    const float turn = kHipShare * (backing_ ? wrap_angle(travel - kPi) : travel);
    return wrap_angle(input.facing + turned_share * limited(turn, -kMostHipTurn, kMostHipTurn));
}

void GaitPlanner::choose_move(const Gait& gait, const Input& input, float speed, MoveControls& controls, float dt) {
    const float going = max(speed, 2 * kCreep);
    controls.backward =
        backward_.follow(smooth_step(0.2F, -0.2F, input.velocity.z / going) * speed / going, kDirectionLag, dt);
    controls.sidestep = sidestep_.follow(smooth_step(0.5F, 0.95F, abs(input.velocity.x) / going), kDirectionLag, dt);
    const float threshold = fastest_walk(gait) * (running_ ? kGaitHysteresis : 1);
    running_ = input.may_run && max(speed, min(input.wanted_speed, speed + kRunAhead)) >
                                    mixed(threshold, min(threshold, kSlowestRun + kAlmostStopped), controls.backward);
    controls.run = run_.follow(running_ ? 1 : 0, kGaitLag, dt);
}

float GaitPlanner::wanted_cadence(const Gait& gait, const MoveSet& moves, const Input& input,
                                  const MoveControls& controls, float acceleration) const {
    const float speed = glm::length(controls.velocity);
    const float own_stride = 1.15F * gait.stride_speed / gait.cadence;
    const float walk =
        max(gait.cadence * gait.tempo(speed, 0) * input.wobble, speed / max(kLongestWalkStride, own_stride));
    // A jog slows mostly by shortening its stride, and a sprint has little stride left to gain.
    const float pace = speed / moves.run_speed;
    const float run = moves.run_cadence * (pace > 1 ? sqrt(pace) : 0.8F + 0.2F * pace);
    const float usual = mixed(walk, run, controls.run);

    const float stretch = mixed(1.0F, kRunStretch, controls.run);
    const float hurry =
        max(smooth_step(kGentleAcceleration, kHardAcceleration, acceleration), smooth_step(1, 2, input.strain));
    const float needed = max({-controls.velocity.z / (kLongestBackStride * stretch),
                              abs(controls.velocity.x) / (kLongestSideStride * stretch),
                              abs(controls.turn_rate) / Gait::kTurnPerCycle, hurry * kHurriedCadence});
    const float on_terrain = input.tread > 0 ? max(speed / (2 * stair_step(input, speed / (2 * usual))), 0.6F * usual)
                                             : usual * (1 + kSlopeCadence * glm::length(input.slope));
    return limited(min(max(on_terrain, needed), max(usual, kQuickestCadence)), kLeastCadence, kMostCadence);
}

void GaitPlanner::advance_clock(const Input& input, bool moving, float cycles) {
    if (moving || (input.strain > 1 && is_standing() && !input.is_airborne)) {
        // While it stands the phase is hidden, so it can start at the moment when the leading foot lifts.
        const float leftwards = abs(input.velocity.x) > abs(input.velocity.z) ? input.velocity.x : input.facing;
        if (is_standing()) phase_ = kRightFootLifts + (leftwards > 0 ? 0.5F : 0);
        walking_ = true;
        closing_cycles_ = moving ? kClosingStep : kTwoSteps;
    } else if (walking_) {
        closing_cycles_ -= cycles;
        walking_ = closing_cycles_ > (input.both_feet_down && input.strain < kSettledStrain ? 0 : -kTwoSteps);
    }
    if (input.is_airborne) {
        // The legs finish their step, and then wait for the ground.
        const float left = kFlightHold - (phase_ < 0.5F ? phase_ : phase_ - 0.5F);
        cycles *= smooth_step(0, 0.15F, left);
    }
    phase_ += cycles;
    phase_ -= std::floor(phase_);
}

void GaitPlanner::fly_and_land(const Input& input, MoveControls& controls, float dt) {
    if (was_airborne_ && !input.is_airborne) dip_.land(-last_velocity_.y);
    was_airborne_ = input.is_airborne;
    controls.dip = dip_.advance(dt);
    controls.air = air_.follow(input.is_airborne ? 1 : 0, input.is_airborne ? kTakeOffLag : kLandingLag, dt);
    const float rise = limited(input.velocity.y / kFullRise, -1.0F, 1.0F);
    if (controls.air == 0) rise_ = Eased(0);
    controls.rise = input.is_airborne ? rise_.follow(rise, kLandingLag, dt) : rise_.value();
}

MoveControls GaitPlanner::advance(const Gait& gait, const MoveSet& moves, const Input& input, float dt) {
    MoveControls controls;
    if (!gait.exists()) {
        *this = {};
        return controls;
    }
    controls.velocity = on_ground(input.velocity);
    const float speed = glm::length(controls.velocity);
    choose_move(gait, input, speed, controls, dt);

    const float error = hip_error(moves, input, speed);
    const float rate = limited(kHipGain * (error - turn_rate_.value() * kHipLag / 2), -kFastestHips, kFastestHips);
    controls.turn_rate = stepping_.value() * turn_rate_.follow(walking_ ? rate : 0, kHipLag, dt);
    const float turn = controls.turn_rate * dt;
    controls.twist = twist_.follow(limited(input.facing - turn, -kMostTwist, kMostTwist), kHipLag, dt);

    const Vec3 acceleration = on_ground(input.velocity - last_velocity_) / dt;
    const float push = glm::length(acceleration);
    const Vec3 lean =
        input.is_airborne ? Vec3(0) : acceleration * (kMostLean / (kMostLean + push)) + input.slope * kSlopeLean;
    controls.lean = {lean_left_.follow(lean.x, kLeanLag, dt), 0, lean_forward_.follow(lean.z, kLeanLag, dt)};

    controls.cadence = cadence_.follow(wanted_cadence(gait, moves, input, controls, push), kCadenceLag, dt);
    const bool is_turning = abs(error) > (walking_ ? kSquare : kStandingTwist);
    advance_clock(input, input.wants_to_move || is_turning || speed > kAlmostStopped, controls.cadence * dt);
    controls.phase = phase_;
    controls.stepping = stepping_.follow(walking_ ? 1 : 0, kSteppingLag, dt);

    fly_and_land(input, controls, dt);
    last_velocity_ = turned(input.velocity, -turn);
    return controls;
}

}  // namespace saunter::core
