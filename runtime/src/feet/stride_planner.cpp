#include "feet/stride_planner.hpp"

#include <utility>

namespace saunter::core {
namespace {

// Shares of the leg's length.
constexpr float kReplanDistance = 0.22F;  // a landing that has moved this far is planned again
constexpr float kMostShift = 0.35F;       // of a landing, onto a tread
constexpr float kShortStride = 0.2F;      // shorter ones show no grade, and no progress but by the clock
constexpr float kNosing = 0.17F;          // how far stairs may stand out of the ramp between two landings
constexpr float kRisenWithin = 0.15F;     // of its start, a foot has risen by that: the next riser may be so near
constexpr float kAboveHost = 0.2F;        // the root stays within a stair's height above the host's
constexpr float kBelowHost = 0.45F;       // and within two below it, since a capsule rides on its rim
constexpr float kMovedGround = 0.002F;
constexpr float kHighestTuck = 0.6F;  // over the root: a foot in the air is not lifted over anything higher

constexpr float kLeadShare = 0.5F;       // of the ground that a stance covers, which a foot lands ahead of the hips
constexpr float kCreepSpeed = 0.2F;      // m/s: slower, it has no way and no downhill to prepare for
constexpr float kFastestShift = 0.7F;    // m/s more than the body's speed
constexpr float kSteepestGrade = 1.2F;   // a ladder's is more
constexpr float kSharpestCurve = 2;      // rad/s that a landing is planned for
constexpr float kDescentCrouch = 0.1F;   // for each unit of slope downhill, so that no knee snaps straight as it lands
constexpr float kSteepestCrouch = 0.7F;  // the slope at which that stops growing

// Seconds.
constexpr float kReplanSeconds = 0.06F;  // at least, between two plans for one landing
constexpr float kWatchSeconds = 0.15F;   // between questions about the ground under a planted foot
constexpr float kCorrectionLag = 0.12F;
constexpr float kSurfacingLag = 0.04F;  // the same, for a foot that a change of plan has left in the ground
constexpr float kTiltLag = 0.05F;
constexpr float kCurveLag = 0.15F;
constexpr float kRootLag = 0.14F;  // smooths the pause in the climb while both feet are down
constexpr float kHostLag = 0.04F;  // to come back near the host: a capsule may jump up each stair

// What the host is promised is two questions a frame. Planning a landing comes first, and may run up a debt.
constexpr float kQuestionsASecond = 105;
constexpr float kMostCredit = 40;
constexpr float kMostDebt = 30;

// Shares of the swing. Going up, a foot rises before it reaches the riser; going down, it clears the edge first.
constexpr float kRisenBy = 0.4F;
constexpr float kDropsFrom = 0.5F;
constexpr float kHomesFrom = 0.65F;      // from here it closes on its spot, whatever the model's own stride
constexpr float kLatestLanding = 0.97F;  // until the foot is really down
constexpr float kQuickestSwing = 2;      // times the planned pace, when a foot comes down early
constexpr float kSlowestSwing = 0.5F;    // and when the phase stalls
constexpr float kFirmContact = 0.8F;

constexpr float kUsualSwing = 0.4F;    // cycles, for a foot that lifts out of turn
constexpr float kMostLateness = 0.2F;  // cycles

Plane blend(const Plane& from, const Plane& to, float share) {
    return {mixed(from.height, to.height, share), mixed(from.rise_left, to.rise_left, share),
            mixed(from.rise_forward, to.rise_forward, share)};
}

Vec3 slope_of(const Plane& plane) { return {plane.rise_left, 0, plane.rise_forward}; }

/// The lesser of two that are not negative, with no corner where they cross.
float soft_min(float a, float b) { return a * b / max(sqrt(sqrt(a * a * a * a + b * b * b * b)), 1e-6F); }

/// How far the end of the sole that is further `uphill` is inside the ground. `ball` is where that will be.
float depth_in_ground(Survey& survey, const Placing::Side& placed, const Vec3& ball, const Vec3& uphill,
                      float highest) {
    const Vec3 to_heel = on_ground(placed.heel - placed.ball);
    const bool is_heel = glm::dot(to_heel, uphill) > 0;
    const Vec3 end = ball + placed.shift + (is_heel ? to_heel : Vec3(0));
    const float ground = survey.plane_at(end).height_at(end);
    if (ground > highest) return 0;
    return max(ground - placed.ground.height_at(end) - max(is_heel ? placed.heel.y : placed.ball.y, 0.0F), 0.0F);
}

/// The planner runs before the pose is made, so it goes by the last two.
Vec3 coming_ball(const Placing::Side& placed, Vec3& last_ball) {
    const Vec3 ball = on_ground(placed.ball);
    return 2.0F * ball - std::exchange(last_ball, ball);
}

}  // namespace

Plane StridePlanner::Stride::ground_under(const Vec3& ball, float leg_length) const {
    if (!is_swinging) return to.ground;
    const Vec3 way = spot - start;
    const float least = kShortStride * kShortStride * leg_length * leg_length;
    const float gone = (glm::dot(ball - start, way) + least * progress) / (glm::dot(way, way) + least);
    const float share = mixed(limited(gone, 0.0F, 1.0F), 1.0F, smooth_step(kHomesFrom, 1, progress));

    // The ground's own slope counts only off the line between the two: a bump's says nothing of a metre further on.
    Plane ground = blend(from, to.ground, share);
    ground.height = mixed(from.height_at(start), to.ground.height_at(spot), share) -
                    glm::dot(slope_of(ground), start + way * share);

    // The foot keeps above the ramp between the two, to clear whatever edges there are, but not above the higher.
    // Its own lift counts towards that.
    const float to_higher = steps > 0 ? steps * (1 - share) : -steps * share;
    const float away = smooth_step(0, kRisenWithin * leg_length, share * glm::length(way));
    const float off_lower =
        steps > 0 ? max(smooth_step(0, kRisenBy, progress), away) : smooth_step(1, kDropsFrom, progress);
    const float clearance = soft_min(min(to_higher, leg_length), kNosing * leg_length * off_lower);
    ground.height += clearance * clearance / max(sqrt(clearance * clearance + own_lift * own_lift), 1e-6F);
    return ground;
}

void StridePlanner::begin(const Placing& placing) {
    started_ = true;
    climb_ = Eased(0);
    for (int side = 0; side < 2; ++side) {
        const Placing::Side& placed = placing.sides[side];
        Stride& stride = strides_[side];
        stride = {.from = placed.ground,
                  .to = {placed.ground},
                  .last_ball = on_ground(placed.ball),
                  .landing_bias = {placed.ball.x, 0, 0},
                  .lateness = stride.lateness};
    }
}

void StridePlanner::move_frame(const Step& step, Placing& placing) {
    const auto turn = sine_cosine(-step.moved.turn);
    const auto turn_back = [&](float& x, float& z) {
        const float left = turn.cosine * x + turn.sine * z;
        z = turn.cosine * z - turn.sine * x;
        x = left;
    };
    for (int side = 0; side < 2; ++side) {
        Stride& stride = strides_[side];
        for (Plane* plane : {&stride.from, &stride.to.ground}) {
            plane->height = plane->height_at(step.moved.travel);
            turn_back(plane->rise_left, plane->rise_forward);
        }
        for (Vec3* point : {&stride.start, &stride.aim, &stride.spot}) {
            *point -= step.moved.travel;
            turn_back(point->x, point->z);
        }
        for (Vec3* vector : {&stride.grade, &stride.to.dodge, &placing.sides[side].shift})
            turn_back(vector->x, vector->z);
    }

    turn_back(way_.x, way_.z);
    const float speed = glm::length(step.velocity);
    const Vec3 way = speed > kCreepSpeed ? step.velocity / speed : way_;
    const float curve = limited(glm::cross(way_, way).y / step.dt, -kSharpestCurve, kSharpestCurve);
    curve_ += (curve - curve_) * step.dt / (kCurveLag + step.dt);
    if (abs(curve_) < 1e-6F) curve_ = 0;
    way_ = way;
}

void StridePlanner::plan_landing(const Step& step, Survey& survey, Stride& stride, const Vec3& aim, const Vec3& ball) {
    const float leg = step.rig.length;
    const float before = stride.ground_under(ball, leg).height_at(ball);
    const float turn = curve_ * max(stride.swing_cycles - stride.cycles, 0.0F) / step.cadence;
    const Vec3 way = turned(way_, turn);
    stride.to = survey.landing_at(aim, turned(stride.toes, turn), way);
    stairs_ = {stride.to.tread, stride.to.riser, stride.to.shift_from(0)};
    stride.aim = aim;
    stride.spot = aim + stride.to.dodge + way * stairs_.overreach;
    stride.until_asking = kReplanSeconds;

    const Vec3 own_slope = slope_of(blend(stride.from, stride.to.ground, 0.5F));
    const Vec3 line = stride.spot - stride.start;
    const float rise = stride.to.ground.height_at(stride.spot) - stride.from.height_at(stride.start);
    stride.steps = limited(rise - glm::dot(own_slope, line), min(rise, 0.0F), max(rise, 0.0F));
    const float square = max(glm::dot(line, line), kShortStride * kShortStride * leg * leg);
    stride.grade = no_longer_than(own_slope + line * ((rise - glm::dot(own_slope, line)) / square), kSteepestGrade);
    stride.is_known =
        abs(rise * stairs_.tread - glm::dot(line, way) * stairs_.riser) < abs(stairs_.riser) * stairs_.tread / 2;
    stride.correction.shift(before - stride.ground_under(ball, leg).height_at(ball));
}

void StridePlanner::lift(const Step& step, int side, const Vec3& ball) {
    Stride& stride = strides_[side];
    stride.is_swinging = true;
    stride.from = stride.to.ground;
    stride.start = stride.spot = ball;
    stride.cycles = stride.progress = stride.steps = 0;
    // A foot lifts at one phase in a walk and at another in a run, but lands at about the same in both.
    const float cycles = 0.5F * static_cast<float>(side) + stride.lateness - step.phase;
    const float to_landing = cycles - std::floor(cycles);
    stride.swing_cycles = abs(to_landing - 0.5F) < 0.5F - kShortestSwing ? to_landing : kUsualSwing;
}

void StridePlanner::swing(const Step& step, Survey& survey, int side, const Vec3& ball, Placing::Side& placed) {
    Stride& stride = strides_[side];
    const float leg = step.rig.length;
    const bool lifts = !stride.is_swinging;
    if (lifts) lift(step, side, ball + placed.shift);
    const float gained =
        max(step.phase - phase_ - nearest(step.phase - phase_), kSlowestSwing * step.cadence * step.dt);
    if (!lifts) stride.cycles = min(stride.cycles + gained, 1.0F);

    const float down = min(step.contact[side] / kFirmContact, 1.0F);
    const bool is_flicker = stride.cycles <= kShortestSwing;
    const float on_time = min(stride.cycles / stride.swing_cycles, kLatestLanding);
    const float most = min(stride.progress + kQuickestSwing * gained / stride.swing_cycles, 1.0F);
    const float shift_left = smooth_step(1, 0, stride.progress);
    stride.progress = limited(is_flicker ? on_time : mixed(on_time, 1.0F, down), stride.progress, most);

    // The body is taken to hold its speed and its curve until the foot lands. Near the end, the foot itself shows
    // where.
    const float seconds = max(stride.swing_cycles - stride.cycles, 0.0F) / step.cadence;
    const Vec3 lead = step.velocity * (kLeadShare * (1 - stride.swing_cycles) / step.cadence);
    const float half_turn = curve_ * seconds / 2;
    const Vec3 guess = turned(step.velocity * seconds + turned(lead + stride.landing_bias, half_turn), half_turn);
    const Vec3 aim = glm::mix(guess, ball, max(smooth_step(kHomesFrom, 1, stride.progress), is_flicker ? 0 : down));
    const bool has_moved =
        (stride.until_asking <= 0 || down > 0) && glm::distance(aim, stride.aim) > kReplanDistance * leg;
    if (lifts || (has_moved && credit_ > -kMostDebt)) plan_landing(step, survey, stride, aim, ball + placed.shift);

    // The shift covers what is left of its way in what is left of the swing, so a new plan does not jerk it.
    const float along = stride.to.shift_from(glm::dot(aim - stride.aim, way_));
    const Vec3 shift = stride.to.dodge + way_ * limited(along, -kMostShift * leg, kMostShift * leg);
    const bool is_due = stride.progress >= kLatestLanding;
    const float share = is_due ? 1 : 1 - smooth_step(1, 0, stride.progress) / shift_left;
    placed.shift +=
        no_longer_than((shift - placed.shift) * share, (kFastestShift + glm::length(step.velocity)) * step.dt);

    if (down < 1 || (!is_flicker && stride.progress < 1)) return;
    land(step, stride, ball + placed.shift);
    if (is_flicker) return;
    stride.lateness =
        limited(stride.lateness + (stride.cycles - stride.swing_cycles) / 2, -kMostLateness, kMostLateness);
    stride.landing_bias = no_longer_than(ball - lead, kMostShift * leg);
    stride.toes = direction_or(on_ground(placed.ball - placed.heel), kForward);
}

void StridePlanner::land(const Step& step, Stride& stride, const Vec3& ball) {
    stride.to = {stride.ground_under(ball, step.rig.length)};
    stride.is_swinging = false;
    stride.progress = 1;
    stride.until_asking = 0;
}

void StridePlanner::watch_ground(const Step& step, Survey& survey, int side, const Vec3& ball) {
    Stride& stride = strides_[side];
    stride.start = stride.aim = stride.spot = ball;
    if (stride.until_asking > 0 || credit_ <= -kMostDebt) return;
    const Vec3 middle = ball - stride.toes * (step.rig.sole / 2);
    const Plane found = survey.support_at(middle, way_).ground;
    const float change = found.height_at(ball) - stride.to.ground.height_at(ball);
    stride.to = {found};
    stride.correction.shift(-change);
    // Ground that has moved may go on moving, and may have the other foot on it too.
    const bool has_moved = abs(change) > kMovedGround * step.rig.length;
    stride.until_asking = has_moved ? 0 : kWatchSeconds;
    if (has_moved && !strides_[1 - side].is_swinging) strides_[1 - side].until_asking = 0;
}

float StridePlanner::climb(const Step& step, Placing& placing) {
    const float leg = step.rig.length;
    const float going = min(glm::length(step.velocity) / kCreepSpeed, 1.0F);
    Vec3 centre(0);
    slope_ = Vec3(0);
    for (const Stride& stride : strides_) {
        centre += glm::mix(stride.start, stride.spot, stride.progress) / 2.0F;
        centre.y +=
            mixed(stride.from.height_at(stride.start), stride.to.ground.height_at(stride.spot), stride.progress) / 2;
        slope_ += glm::mix(slope_of(stride.to.ground), stride.grade, going) / 2.0F;
    }
    const float downhill = limited(-glm::dot(slope_, way_) * going, 0.0F, kSteepestCrouch);
    placing.descent = descent_.follow(kDescentCrouch * leg * downhill, kRootLag, step.dt);

    // The root takes the slope at once, and eases towards the ramp that goes through the two feet's ground.
    climb_.shift(glm::dot(slope_, step.moved.travel));
    float rise = climb_.follow(centre.y - glm::dot(slope_, centre), kRootLag, step.dt);
    if (step.host_height) {
        const float near_host =
            limited(rise, *step.host_height - kBelowHost * leg, *step.host_height + kAboveHost * leg);
        const float pull = (near_host - rise) * step.dt / (kHostLag + step.dt);
        climb_.shift(pull);
        rise += pull;
    }
    climb_.shift(-rise);
    return rise;
}

void StridePlanner::set_ground(const Step& step, Stride& stride, const Vec3& ball, Placing::Side& placed) const {
    const Plane planned = stride.ground_under(ball, step.rig.length);
    placed.ground = blend(placed.ground, planned, step.dt / (kTiltLag + step.dt));
    if (abs(placed.ground.rise_left) + abs(placed.ground.rise_forward) < 1e-6F) placed.ground = {};
    const float lag = stride.correction.value() < 0 ? kSurfacingLag : kCorrectionLag;
    const float height = planned.height_at(ball) + stride.correction.follow(0, lag, step.dt);
    placed.ground.height += height - placed.ground.height_at(ball);
}

void StridePlanner::pay_for(const Survey& survey, float dt) {
    credit_ = limited(credit_ + kQuestionsASecond * dt - static_cast<float>(survey.questions()), -kQuestionsASecond,
                      kMostCredit);
}

float StridePlanner::advance(const Step& step, Placing& placing) {
    Survey survey(step.ground, step.root, step.rig, step.host_height.has_value());
    if (!started_) {
        // The root goes straight to the ground, and the feet find theirs from where they are.
        begin(placing);
        phase_ = step.phase;
        return step.host_height ? *step.host_height : survey.plane_at(Vec3(0)).height;
    }
    move_frame(step, placing);
    std::array<Vec3, 2> balls{};
    for (int side = 0; side < 2; ++side) {
        Stride& stride = strides_[side];
        Placing::Side& placed = placing.sides[side];
        balls[side] = coming_ball(placed, stride.last_ball);
        stride.own_lift = max(min(placed.ball.y, placed.heel.y), 0.0F);
        stride.until_asking = max(stride.until_asking - step.dt, 0.0F);
        if (stride.is_swinging || step.contact[side] < 0.5F) {
            swing(step, survey, side, balls[side], placed);
        } else {
            watch_ground(step, survey, side, balls[side] + placed.shift);
        }
    }

    const float rise = climb(step, placing);
    for (int side = 0; side < 2; ++side) {
        Stride& stride = strides_[side];
        Placing::Side& placed = placing.sides[side];
        set_ground(step, stride, balls[side] + placed.shift, placed);
        // A plan seldom knows what lies between two landings, so on uneven ground a swinging foot feels its way.
        const bool is_uneven = glm::length(stride.grade) > kMovedGround && !stride.is_known;
        if (stride.is_swinging && is_uneven && may_ask(survey)) {
            const float depth = depth_in_ground(survey, placed, balls[side], stride.grade,
                                                placed.ground.height_at(balls[side]) + kBelowHost * step.rig.length);
            stride.correction.shift(depth);
            placed.ground.height += depth;
        }
        for (Plane* plane : {&stride.from, &stride.to.ground, &placed.ground}) plane->height -= rise;
    }
    phase_ = step.phase;
    pay_for(survey, step.dt);
    return rise;
}

void StridePlanner::fly(const Step& step, Placing& placing) {
    release();
    Placement root = step.root;
    root.position.y += step.host_height.value_or(0);
    Survey survey(step.ground, root, step.rig, true);
    for (int side = 0; side < 2; ++side) {
        Placing::Side& placed = placing.sides[side];
        const Vec3 ball = coming_ball(placed, strides_[side].last_ball);
        // The end that is further from the body is the one that meets stairs first.
        if (may_ask(survey))
            placed.ground.height += depth_in_ground(survey, placed, ball, ball, kHighestTuck * step.rig.length);
    }
    pay_for(survey, step.dt);
}

}  // namespace saunter::core
