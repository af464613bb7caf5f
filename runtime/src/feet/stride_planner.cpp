#include "feet/stride_planner.hpp"

namespace saunter::core {
namespace {

// Shares of the leg's length.
constexpr float kAboveHost = 0.2F;     // the root stays within a stair's height above the host's
constexpr float kBelowHost = 0.45F;    // and within two below it, since a capsule rides on its rim
constexpr float kBelowGround = 0.15F;  // and within most of one below the ground under it
constexpr float kRunningDepth = 0.5F;  // of those two depths at a run, whose knees are bent already
constexpr float kJog = 2;              // a second, from which that begins
constexpr float kRun = 4.5F;
constexpr float kDescentCrouch = 0.1F;  // for each unit of slope downhill, so that no knee snaps straight as it lands

constexpr float kSteepestCrouch = 0.7F;  // the slope at which that stops growing
constexpr float kCreepSpeed = 0.2F;      // m/s: slower, it has no way and no downhill to prepare for
constexpr float kSharpestCurve = 2;      // rad/s that a landing is planned for

// Seconds.
constexpr float kCurveLag = 0.15F;
constexpr float kRootLag = 0.14F;  // smooths the pause in the climb while both feet are down
constexpr float kHostLag = 0.04F;  // to come back near the host: a capsule may jump up each stair

// The host is promised two questions a frame on average. Level ground saves up for the start of a flight.
constexpr float kQuestionsASecond = 100;
constexpr float kMostCredit = 50;

}  // namespace

void StridePlanner::move_frame(const Step& step, Placing& placing) {
    const auto back = sine_cosine(-step.moved.turn);
    for (int side = 0; side < 2; ++side) strides_[side].move_frame(step.moved.travel, back, placing.sides[side]);

    const Vec3 last_way = turned(way_, back);
    const float speed = glm::length(step.velocity);
    way_ = speed > kCreepSpeed ? step.velocity / speed : direction_or(last_way, kForward);
    const float curve = limited(glm::cross(last_way, way_).y / step.dt, -kSharpestCurve, kSharpestCurve);
    curve_.follow(curve, kCurveLag, step.dt);
}

float StridePlanner::held_up(const Step& step, Survey& survey, float rise) const {
    const float leg = step.rig.length;
    const float depth = leg * mixed(1.0F, kRunningDepth, smooth_step(kJog, kRun, glm::length(step.velocity) / leg));
    if (step.host_height)
        rise = limited(rise, *step.host_height - kBelowHost * depth, *step.host_height + kAboveHost * leg);
    // At the top of a flight, a long stride's ramp cuts under the corner.
    if (!survey.may_ask() || (!strides_[0].feels_way() && !strides_[1].feels_way())) return rise;
    return max(rise, min(survey.height_at(Vec3(0)), step.host_height.value_or(leg)) - kBelowGround * depth);
}

float StridePlanner::climb(const Step& step, Survey& survey, Placing& placing) {
    const float going = min(glm::length(step.velocity) / kCreepSpeed, 1.0F);
    Vec3 centre(0);
    slope_ = Vec3(0);
    for (const Stride& stride : strides_) {
        centre += stride.on_ramp() / 2.0F;
        slope_ += glm::mix(stride.landing().ground.slope(), stride.grade(), going) / 2.0F;
    }
    const float downhill = limited(-glm::dot(slope_, way_) * going, 0.0F, kSteepestCrouch);
    placing.descent = descent_.follow(kDescentCrouch * step.rig.length * downhill, kRootLag, step.dt);

    // The root takes the slope at once, and eases towards the ramp that goes through the two feet's ground.
    climb_.shift(glm::dot(slope_, step.moved.travel));
    const float wanted = climb_.follow(centre.y - glm::dot(slope_, centre), kRootLag, step.dt);
    climb_.shift(-wanted);
    return mixed(wanted, held_up(step, survey, wanted), step.dt / (kHostLag + step.dt));
}

void StridePlanner::pay_for(const Survey& survey, float dt) {
    credit_ = limited(survey.credit() + kQuestionsASecond * dt, -3 * kMostCredit, kMostCredit);
}

SAUNTER_FLATTEN float StridePlanner::advance(const Step& step, Placing& placing) {
    Survey survey(step.ground, step.root, step.rig, step.host_height.has_value(), credit_);
    const float cycles = step.phase - phase_ - nearest(step.phase - phase_);
    phase_ = step.phase;
    if (!started_) {
        // The root goes straight to the ground, and the feet find theirs from where they are.
        started_ = true;
        climb_ = Eased(0);
        for (int side = 0; side < 2; ++side) strides_[side].begin(placing.sides[side]);
        return step.host_height ? *step.host_height : survey.height_at(Vec3(0));
    }

    move_frame(step, placing);
    for (int side = 0; side < 2; ++side) {
        const Stride::Step body{.velocity = step.velocity,
                                .way = way_,
                                .curve = curve_.value(),
                                .contact = step.contact[side],
                                .phase = step.phase + 0.5F * static_cast<float>(side),
                                .cycles = cycles,
                                .cadence = step.cadence,
                                .dt = step.dt};
        if (!strides_[side].advance(body, survey, placing.sides[side])) continue;
        const Landing& landing = strides_[side].landing();
        stairs_ = {landing.tread, landing.riser, landing.shift_from(0)};
    }
    const float rise = climb(step, survey, placing);
    for (int side = 0; side < 2; ++side) strides_[side].lower(rise, placing.sides[side]);
    pay_for(survey, step.dt);
    return rise;
}

void StridePlanner::fly(const Step& step, Placing& placing) {
    release();
    Placement root = step.root;
    root.position.y += step.host_height.value_or(0);
    Survey survey(step.ground, root, step.rig, true, credit_);
    for (int side = 0; side < 2; ++side) strides_[side].fly(survey, step.dt, placing.sides[side]);
    pay_for(survey, step.dt);
}

}  // namespace saunter::core
