#include "feet/stride.hpp"

#include <utility>

#include "host/inlining.hpp"

namespace saunter::core {
namespace {

// Shares of the leg's length.
constexpr float kReplanDistance = 0.22F;  // a landing that has moved this far is planned again
constexpr float kMostShift = 0.35F;       // of a landing, onto a tread
constexpr float kShiftPush = 35;          // a cycle, each cycle: any harder jolts the knee
constexpr float kShortStride = 0.2F;      // shorter ones show no grade, and no progress but by the clock
constexpr float kNosing = 0.17F;          // how far stairs may stand out of the ramp between two landings
constexpr float kRisenWithin = 0.22F;     // of its start, a foot has risen by that: the next riser may be so near
constexpr float kHighestTuck = 0.6F;      // a swinging foot is not lifted over anything higher
constexpr float kKeptLift = 0.1F;         // of a foot's own, which it keeps over ground that the plan missed
constexpr float kMovedGround = 0.002F;    // less is rounding

constexpr float kLeadShare = 0.5F;      // of the ground that a stance covers, which a foot lands ahead of the hips
constexpr float kSteepestGrade = 1.2F;  // more is a ladder

constexpr float kReplanSeconds = 0.06F;  // at least, between two plans for one landing
constexpr float kWatchSeconds = 0.15F;   // between questions about the ground under a planted foot
constexpr float kFastestApproach = 9;    // m/s of the ground to a foot in the air: a jump's fall, onto stairs
constexpr float kTiltLag = 0.05F;        // seconds

// Cycles.
constexpr float kHeightLag = 0.06F;     // rounds the corners of a foot's path, and hides a change of plan
constexpr float kLongestSwing = 0.82F;  // a sprint's
constexpr float kMostLateness = 0.12F;

// Shares of the swing. Going up, a foot rises before it reaches the riser; going down, it clears the edge first.
constexpr float kRisenBy = 0.4F;
constexpr float kDropsFrom = 0.3F;
constexpr float kPlansLastFrom = 0.6F;   // there is still time to shift onto another tread
constexpr float kHomesFrom = 0.65F;      // from here the foot itself shows where it will land
constexpr float kLatestLanding = 0.97F;  // until it is really down
constexpr float kRunLateness = 0.55F;    // of what a swing has over a walk's, which passes after the furthest reach

constexpr float kQuickestSwing = 2;    // times the planned pace, when a foot comes down early
constexpr float kSlowestSwing = 0.5F;  // and when the phase stalls
constexpr float kFirmContact = 0.8F;   // a sprint's may get no higher

Plane blend(const Plane& from, const Plane& to, float share) {
    return {mixed(from.height, to.height, share), mixed(from.rise_left, to.rise_left, share),
            mixed(from.rise_forward, to.rise_forward, share)};
}

/// The lesser of two that are not negative, with no corner where they cross.
float soft_min(float a, float b) { return a * b / max(sqrt(sqrt(a * a * a * a + b * b * b * b)), 1e-6F); }

/// The least that the foot's ground can be at `ball`, for the end of its sole that is further `uphill` to be clear.
/// Anything over `highest` is a wall, and is ignored. The foot's own lift is about to shrink by `sinking`.
float least_height(Survey& survey, const Placing::Side& placed, const Vec3& ball, const Vec3& uphill, float highest,
                   float sinking = 0) {
    const Vec3 to_heel = on_ground(placed.heel - placed.ball);
    const bool is_heel = glm::dot(to_heel, uphill) > 0;
    const Vec3 to_end = is_heel ? to_heel : Vec3(0);
    const float ground = survey.height_at(ball + to_end) - glm::dot(placed.ground.slope(), to_end);
    const float lift = min(placed.heel.y, placed.ball.y) - sinking;
    return ground > highest ? -HUGE_VALF : ground - max(lift - kKeptLift * survey.rig().length, 0.0F);
}

}  // namespace

void Stride::begin(const Placing::Side& placed) {
    *this = {};
    from_ = to_.ground = placed.ground;
    last_ball_ = placed.ball;
    height_ = Eased(placed.ground.height_at(last_ball_ + placed.shift));
    landing_bias_.x = placed.ball.x;
}

void Stride::move_frame(const Vec3& travel, const SineCosine<float>& turn, Placing::Side& placed) {
    for (Plane* plane : {&from_, &to_.ground}) {
        const Vec3 slope = turned(plane->slope(), turn);
        *plane = {plane->height_at(travel), slope.x, slope.z};
    }
    for (Vec3* point : {&start_, &aim_, &spot_}) *point = turned(*point - travel, turn);
    for (Vec3* vector : {&grade_, &shift_rate_, &to_.dodge, &placed.shift}) *vector = turned(*vector, turn);
}

void Stride::lower(float by, Placing::Side& placed) {
    for (Plane* plane : {&from_, &to_.ground, &placed.ground}) plane->height -= by;
    height_.shift(-by);
}

Vec3 Stride::on_ramp() const {
    const Vec3 point = glm::mix(start_, spot_, progress_);
    return {point.x, mixed(from_.height_at(start_), to_.ground.height_at(spot_), progress_), point.z};
}

Plane Stride::ground_under(const Vec3& ball, float progress, float own_lift, float leg) const {
    const Vec3 line = spot_ - start_;
    const float least = kShortStride * kShortStride * leg * leg;
    const float gone = (glm::dot(ball - start_, line) + least * progress) / (glm::dot(line, line) + least);
    const float share = mixed(limited(gone, 0.0F, 1.0F), 1.0F, smooth_step(kHomesFrom, 1, progress));

    // The ground's own slope counts only off the line between the two: a bump's says nothing of a metre further on.
    Plane ground = blend(from_, to_.ground, share);
    const float ramp = mixed(from_.height_at(start_), to_.ground.height_at(spot_), share);
    ground.height = ramp - glm::dot(ground.slope(), start_ + line * share);
    // Ground that rises from both ends has a hump between them.
    const float rise = to_.ground.height_at(spot_) - from_.height_at(start_) - steps_;
    const float from_start = glm::dot(from_.slope(), line) - rise;
    const float from_spot = rise - glm::dot(to_.ground.slope(), line);
    ground.height += limited(share * (1 - share) * mixed(from_start, from_spot, share), 0.0F, kNosing * leg);
    if (steps_ == 0) return ground;

    // The foot keeps above that ramp, to clear whatever edges there are, but not above its higher end. Its own lift
    // counts towards that.
    const float to_higher = min(steps_ > 0 ? steps_ * (1 - share) : -steps_ * share, leg);
    const float risen =
        max(smooth_step(0, kRisenBy, progress), smooth_step(0, kRisenWithin * leg, share * glm::length(line)));
    const float clearance =
        soft_min(to_higher, kNosing * leg * (steps_ > 0 ? risen : smooth_step(1, kDropsFrom, progress)));
    ground.height += clearance * clearance / max(sqrt(clearance * clearance + own_lift * own_lift), 1e-6F);
    return ground;
}

void Stride::lift(const Step& step, const Vec3& ball) {
    is_swinging_ = true;
    from_ = to_.ground;
    start_ = ball;
    cycles_ = progress_ = 0;
    shift_rate_ = Vec3(0);
    // A foot that lifts out of turn is taken to swing as it did before.
    const float to_furthest = std::ceil(step.phase) - step.phase;
    if (to_furthest < kShortestSwing || to_furthest > kLongestSwing) return;
    const float to_landing = to_furthest + kRunLateness * max(to_furthest - kUsualSwing, 0.0F) + lateness_;
    swing_cycles_ = limited(to_landing, kShortestSwing, kLongestSwing);
}

Vec3 Stride::usual_lead(const Step& step) const {
    return step.velocity * (kLeadShare * (1 - swing_cycles_) / step.cadence);
}

/// The body is taken to hold its speed and its curve until then.
Vec3 Stride::guess_landing(const Step& step, const Vec3& ball, float down) const {
    const float seconds = seconds_left(step) * (1 - down);
    const auto half_turn = sine_cosine(step.curve * seconds / 2);
    const float homing = max(smooth_step(kHomesFrom, 1, progress_), down);
    const Vec3 from_body = glm::mix(turned(usual_lead(step) + landing_bias_, half_turn), ball, homing);
    return turned(step.velocity * seconds + from_body, half_turn);
}

SAUNTER_OUT_OF_LINE void Stride::plan_landing(const Step& step, Survey& survey, const Vec3& aim) {
    const auto turn = sine_cosine(step.curve * seconds_left(step));
    const Vec3 way = turned(step.way, turn);
    to_ = survey.landing_at(aim, turned(toes_, turn), way);
    aim_ = aim;
    spot_ = aim + to_.dodge + way * to_.shift_from(0);
    until_asking_ = kReplanSeconds;

    const Vec3 line = spot_ - start_;
    const Vec3 slope = blend(from_, to_.ground, 0.5F).slope();
    const float rise = to_.ground.height_at(spot_) - from_.height_at(start_);
    const float unexplained = rise - glm::dot(slope, line);
    const float length = max(glm::length(line), kShortStride * survey.rig().length);
    const bool is_ramp = abs(unexplained) < kMovedGround * survey.rig().length;
    steps_ = is_ramp ? 0 : limited(unexplained, min(rise, 0.0F), max(rise, 0.0F));
    grade_ = no_longer_than(slope + line * (unexplained / (length * length)), kSteepestGrade);
    is_known_ = to_.tread > 0 && abs(rise / to_.riser - glm::dot(line, way) / to_.tread) < 0.5F;
}

/// Covers this share of what is left of the shift's way.
void Stride::shift_onto_tread(const Step& step, const Vec3& aim, float share, float leg, Vec3& shift) {
    const float along = to_.shift_from(glm::dot(aim - aim_, step.way));
    const Vec3 wanted = to_.dodge + step.way * limited(along, -kMostShift * leg, kMostShift * leg);
    const Vec3 push = (wanted - shift) * (share / step.dt) - shift_rate_;
    shift_rate_ += no_longer_than(push, kShiftPush * leg * step.cadence * step.cadence * step.dt);
    shift += shift_rate_ * step.dt;
}

SAUNTER_OUT_OF_LINE void Stride::land(const Step& step, const Vec3& ball, const Placing::Side& placed, float leg) {
    is_swinging_ = false;
    progress_ = 1;
    until_asking_ = 0;
    if (is_flicker()) return;
    lateness_ = limited(lateness_ + (cycles_ - swing_cycles_) / 2, -kMostLateness, kMostLateness);
    landing_bias_ = no_longer_than((landing_bias_ + ball - usual_lead(step)) / 2.0F, kMostShift * leg);
    toes_ = direction_or(on_ground(placed.ball - placed.heel), kForward);
}

bool Stride::swing(const Step& step, Survey& survey, const Vec3& ball, Placing::Side& placed) {
    const float leg = survey.rig().length;
    const bool lifts = !is_swinging_;
    const float gained = max(step.cycles, kSlowestSwing * step.cadence * step.dt);
    if (lifts) lift(step, ball + placed.shift);
    if (!lifts) cycles_ = min(cycles_ + gained, 1.0F);

    const bool is_down = step.contact >= kFirmContact;
    const float down = is_flicker() ? 0 : min(step.contact / kFirmContact, 1.0F);
    const float was_left = smooth_step(1, 0, progress_);
    const float on_time = min(cycles_ / swing_cycles_, kLatestLanding);
    const float most = min(progress_ + kQuickestSwing * gained / swing_cycles_, 1.0F);
    progress_ = limited(mixed(on_time, 1.0F, down), progress_, most);

    const Vec3 aim = guess_landing(step, ball, down);
    const bool has_moved = (until_asking_ <= 0 || down > 0) && is_longer_than(aim - aim_, kReplanDistance * leg);
    const bool plans = lifts || (has_moved && survey.may_plan(progress_ > kPlansLastFrom));
    if (plans) plan_landing(step, survey, aim);
    const float share = progress_ < kLatestLanding ? 1 - smooth_step(1, 0, progress_) / was_left : 1;
    shift_onto_tread(step, aim, share, leg, placed.shift);

    if (is_down && (is_flicker() || progress_ == 1)) land(step, ball, placed, leg);
    return plans;
}

void Stride::watch_ground(const Step& step, Survey& survey, const Vec3& ball) {
    start_ = aim_ = spot_ = ball;
    if (until_asking_ > 0) return;
    const Plane found = to_.is_near_edge() ? survey.sole_at(ball, toes_, step.way) : survey.support_at(ball, step.way);
    // Ground that has moved may go on moving.
    const bool has_moved = abs(found.height_at(ball) - to_.ground.height_at(ball)) > kMovedGround * survey.rig().length;
    until_asking_ = has_moved && survey.may_ask() ? 0 : kWatchSeconds;
    to_.ground = found;
}

/// `moved` is how far the ball has gone in the root frame in this step.
void Stride::set_ground(const Step& step, Survey& survey, const Vec3& ball, const Vec3& moved, Placing::Side& placed) {
    const float lag = kHeightLag / max(step.cadence, 1.0F);
    Plane planned = to_.ground;
    float height = planned.height_at(ball);
    if (is_swinging_) {
        // It looks as far ahead as the height lags.
        const float leg = survey.rig().length;
        const Vec3 ahead = ball + (step.velocity + on_ground(moved) / step.dt) * lag;
        const float progress = min(progress_ + lag * step.cadence / swing_cycles_, 1.0F);
        planned = ground_under(ahead, progress, max(min(placed.ball.y, placed.heel.y), 0.0F), leg);
        height = planned.height_at(ahead);
        if (feels_way() && survey.may_ask())
            height = max(height, least_height(survey, placed, ahead, grade_, height + kHighestTuck * leg,
                                              max(-moved.y, 0.0F) * (1 + 2 * lag / step.dt)));
    }
    placed.ground = blend(placed.ground, planned, step.dt / (kTiltLag + step.dt));
    if (!is_longer_than(placed.ground.slope(), 1e-6F)) placed.ground = {};
    placed.ground.height += height_.follow(height, lag, step.dt) - placed.ground.height_at(ball);
}

SAUNTER_SHARED bool Stride::advance(const Step& step, Survey& survey, Placing::Side& placed) {
    // The pose is still to be made, so the foot is taken to go on as it did in the last two.
    const Vec3 moved = placed.ball - std::exchange(last_ball_, placed.ball);
    const Vec3 ball = on_ground(last_ball_ + moved);
    until_asking_ = max(until_asking_ - step.dt, 0.0F);
    const bool has_planned = (is_swinging_ || step.contact < 0.5F) && swing(step, survey, ball, placed);
    if (!is_swinging_) watch_ground(step, survey, ball + placed.shift);
    set_ground(step, survey, ball + placed.shift, moved, placed);
    return has_planned;
}

void Stride::fly(Survey& survey, float dt, Placing::Side& placed) {
    const Vec3 ball = on_ground(2.0F * placed.ball - std::exchange(last_ball_, placed.ball)) + placed.shift;
    until_asking_ = max(until_asking_ - dt, 0.0F);
    if (until_asking_ > 0 || !survey.may_ask()) return;
    // The end of the sole that is further from the body is the one that meets stairs first.
    const float least = least_height(survey, placed, ball, ball, kHighestTuck * survey.rig().length);
    const float room = placed.ground.height_at(ball) - least;
    placed.ground.height += max(-room, 0.0F);
    // High up, it saves its questions for the landing.
    until_asking_ = limited(room / kFastestApproach - dt, 0.0F, kWatchSeconds);
}

}  // namespace saunter::core
