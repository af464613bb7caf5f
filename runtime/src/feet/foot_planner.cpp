#include "feet/foot_planner.hpp"

namespace saunter::core {
namespace {

// Lengths are shares of the leg's.
constexpr float kReplanDistance = 0.15F;  // a landing that has moved this far is planned again
constexpr float kMostBias = 0.3F;
constexpr float kHighestStep = 0.6F;  // from a host's own height: beyond is a wall or a ledge, for its capsule to meet
constexpr float kHostSlack = 0.2F;    // the root stays within a stair's height of the host's
constexpr float kMovedGround = 0.002F;
constexpr float kLeadShare = 0.5F;  // of the ground that a stance covers, which a foot lands ahead of the hips

constexpr float kCreepSpeed = 0.2F;      // m/s: slower, it has no downhill to prepare for
constexpr float kReplanSeconds = 0.06F;  // at least, between two plans for one landing
constexpr float kWatchSeconds = 0.15F;   // between questions about the ground under a planted foot
constexpr float kCorrectionLag = 0.12F;  // seconds
constexpr float kRootLag = 0.14F;        // seconds: smooths the pause in the climb while both feet are down
constexpr float kHostLag = 0.04F;        // seconds, to come back within that: a capsule may jump up each stair
constexpr float kStairLead = 0.6F;  // of the stairs' slope that the root takes at once; the lag keeps it low going up
constexpr float kLatestLanding = 0.97F;   // of the swing, until the foot is really down
constexpr float kDescentCrouch = 0.1F;    // for each unit of slope downhill, so that no knee snaps straight as it lands
constexpr float kSteepestCrouch = 0.36F;  // the slope at which that stops growing
constexpr float kQuickestSwing = 2;       // times the planned pace, when a foot comes down early
constexpr float kToesDown = 0.5F;         // the slope of a foot that reaches for a lower stair
constexpr float kFullReach = 0.2F;        // the drop that takes all of that
constexpr float kToesLag = 0.14F;         // seconds: the heel comes down after the toes

// Shares of the swing. Going up, a foot rises before it reaches the riser; going down, it clears the edge first.
constexpr float kRisenBy = 0.6F;
constexpr float kDropsFrom = 0.3F;
constexpr float kDownBy = 0.94F;     // so that a foot that lands a little early is not hurried
constexpr float kHomesFrom = 0.65F;  // from here it closes on its spot, whatever the model's own stride

Plane blend(const Plane& from, const Plane& to, float share) {
    return {mixed(from.height, to.height, share), mixed(from.rise_left, to.rise_left, share),
            mixed(from.rise_forward, to.rise_forward, share)};
}

/// A foot's share of the way from the ground that it left to the ground that it lands on.
float lifted_share(const Plane& from, const Plane& to, const Vec3& ball, float progress) {
    return to.height_at(ball) > from.height_at(ball) ? smooth_step(0, kRisenBy, progress)
                                                     : smooth_step(kDropsFrom, kDownBy, progress);
}

}  // namespace

void FootPlanner::move_frame(const RootStep& moved, FootPlacing& placing) {
    const auto turn = sine_cosine(-moved.turn);
    const auto turn_back = [&](float& x, float& z) {
        const float left = turn.cosine * x + turn.sine * z;
        z = turn.cosine * z - turn.sine * x;
        x = left;
    };
    for (int side = 0; side < 2; ++side) {
        FootPlan& foot = feet_[side];
        for (Plane* plane : {&foot.from, &foot.to}) {
            plane->height = plane->height_at(moved.travel);
            turn_back(plane->rise_left, plane->rise_forward);
        }
        for (Vec3* point : {&foot.aim, &foot.spot, &placing.sides[side].ball}) {
            *point -= moved.travel;
            turn_back(point->x, point->z);
        }
        for (Vec3* shift : {&foot.old_shift, &placing.sides[side].shift}) turn_back(shift->x, shift->z);
        if (!foot.is_swinging) foot.aim = foot.spot = Vec3(0);
    }
}

void FootPlanner::raise(float by) {
    for (FootPlan& foot : feet_) foot.from.height += by, foot.to.height += by;
}

void FootPlanner::plan_landing(const Step& step, FootPlan& foot, const Vec3& landing, const Vec3& ball) {
    const auto height_now = [&] {
        return blend(foot.from, foot.to, lifted_share(foot.from, foot.to, ball, foot.progress)).height_at(ball);
    };
    Foothold hold = find_foothold(step.ground, step.root, landing, step.sole, step.leg_length);
    const float reach = kHighestStep * step.leg_length + glm::length(landing);
    if (step.host_height != nullptr && abs(hold.ground.height_at(landing) - *step.host_height) > reach)
        hold = {{*step.host_height}};
    const float before = height_now();
    foot.to = hold.ground;
    foot.correction.shift(before - height_now());
    foot.aim = landing;
    foot.spot = landing + kForward * hold.forward;
    foot.is_on_edge = hold.forward != 0 || hold.tread > 0;
    foot.until_asking = kReplanSeconds;
    tread_ = hold.tread, riser_ = hold.riser;
    overreach_ = step.moved.travel.z < 0 ? -hold.forward : hold.forward;
}

void FootPlanner::swing(const Step& step, int side, FootPlacing::Side& placed) {
    FootPlan& foot = feet_[side];
    const float contact = step.contact[side];
    const Vec3 ball = on_ground(placed.ball);
    const Vec3 velocity = step.moved.travel / step.dt;
    const Vec3 lead = velocity * (kLeadShare * (1 - foot.swing_cycles) / step.cadence);
    const bool lifts = !foot.is_swinging;
    if (lifts) {
        foot.is_swinging = true;
        foot.from = foot.to;
        foot.old_shift = placed.shift;
        foot.cycles = foot.progress = 0;
    }
    foot.cycles = min(foot.cycles + step.cadence * step.dt, 1.0F);
    const float seconds_left = max(foot.swing_cycles - foot.cycles, 0.0F) / step.cadence;
    const Vec3 landing = velocity * seconds_left + lead + foot.landing_bias;
    if (lifts || (foot.until_asking <= 0 && glm::distance(landing, foot.aim) > kReplanDistance * step.leg_length))
        plan_landing(step, foot, landing, ball);

    const bool is_landing = foot.cycles > kShortestSwing;
    const float on_time = min(foot.cycles / foot.swing_cycles, kLatestLanding);
    const float most = foot.progress + kQuickestSwing * step.cadence * step.dt / foot.swing_cycles;
    foot.progress = limited(mixed(on_time, 1.0F, is_landing ? contact : 0), foot.progress, most);
    placed.shift = glm::mix(foot.old_shift, foot.spot - foot.aim, smooth_step(0, 1, foot.progress));
    if (foot.is_on_edge)
        placed.shift.z = mixed(placed.shift.z, foot.spot.z - ball.z, smooth_step(kHomesFrom, 1, foot.progress));

    if (contact < 1 || (is_landing && foot.progress < 1)) return;
    foot.is_swinging = false;
    foot.progress = 1;
    foot.until_asking = 0;
    if (!is_landing) return;
    foot.swing_cycles = mixed(foot.swing_cycles, foot.cycles, 0.5F);
    const Vec3 bias = ball - lead;
    foot.landing_bias = bias * min(1.0F, kMostBias * step.leg_length / max(glm::length(bias), 1e-6F));
}

/// Returns how far the ground has moved under a planted foot.
float FootPlanner::watch_ground(const Step& step, int side, const Vec3& ball) {
    FootPlan& foot = feet_[side];
    if (foot.until_asking > 0) return 0;
    const Vec3 middle = ball - kForward * (step.sole / 2);
    Plane found = plane_under(step.ground, step.root, middle);
    if (step.host_height != nullptr &&
        abs(found.height_at(middle) - *step.host_height) > kHighestStep * step.leg_length)
        found = {*step.host_height};
    const float change = found.height_at(middle) - foot.to.height_at(middle);
    const bool has_moved = abs(change) > kMovedGround * step.leg_length;
    foot.until_asking = has_moved ? 0 : kWatchSeconds;
    if (!has_moved) return 0;
    foot.to.height += change;
    foot.correction.shift(-change);
    return change;
}

float FootPlanner::advance(const Step& step, FootPlacing& placing) {
    move_frame(step.moved, placing);
    const bool starts = !started_;
    started_ = true;
    for (int side = 0; side < 2; ++side) {
        FootPlan& foot = feet_[side];
        FootPlacing::Side& placed = placing.sides[side];
        if (starts) {
            foot.to = plane_under(step.ground, step.root, on_ground(placed.ball));
            if (step.host_height != nullptr && abs(foot.to.height - *step.host_height) > kHighestStep * step.leg_length)
                foot.to = {*step.host_height};
            foot.from = foot.to;
            foot.landing_bias = {placed.ball.x, 0, step.sole / 2};
            placed.shift = Vec3(0);
        }
        foot.until_asking = max(foot.until_asking - step.dt, 0.0F);
        if (foot.is_swinging || step.contact[side] < 0.5F) {
            swing(step, side, placed);
        } else if (const float change = watch_ground(step, side, on_ground(placed.ball) + placed.shift); change != 0) {
            feet_[1 - side].until_asking = 0;
        }
    }

    // The root takes the slope at once, and eases towards the mean of the ground under the two feet.
    float wanted = 0;
    for (const FootPlan& foot : feet_) wanted += mixed(foot.from.height, foot.to.height, foot.progress) / 2;
    const float lead = glm::dot(slope(), step.moved.travel);
    climb_.shift(lead);
    const float downhill = -lead / max(glm::length(step.moved.travel), kCreepSpeed * step.dt);
    placing.descent =
        descent_.follow(kDescentCrouch * step.leg_length * limited(downhill, 0.0F, kSteepestCrouch), kRootLag, step.dt);
    if (starts) climb_ = Eased(wanted);
    float rise = climb_.follow(wanted, kRootLag, step.dt);
    if (step.host_height != nullptr) {
        // A sprint outruns the lag on stairs, and a landing may be planned past a wall or a ledge.
        const float slack = kHostSlack * step.leg_length;
        const float beyond = limited(rise, *step.host_height - slack, *step.host_height + slack) - rise;
        const float pull = beyond * step.dt / (kHostLag + step.dt);
        climb_.shift(pull);
        rise += pull;
    }
    climb_.shift(-rise);
    raise(-rise);

    for (int side = 0; side < 2; ++side) {
        FootPlan& foot = feet_[side];
        FootPlacing::Side& placed = placing.sides[side];
        placed.ground = blend(foot.from, foot.to, lifted_share(foot.from, foot.to, placed.ball, foot.progress));
        placed.ground.height += foot.correction.follow(0, kCorrectionLag, step.dt);

        // A foot that steps down reaches with its toes, which spares the other knee.
        const float fall = (foot.from.height_at(placed.ball) - foot.to.height_at(placed.ball)) / step.leg_length;
        const float reaching =
            foot.is_swinging ? smooth_step(0, kFullReach, fall) * smooth_step(0.2F, 0.7F, foot.progress) : 0;
        const float pitch = foot.toes_down.follow(kToesDown * reaching, kToesLag, step.dt);
        placed.ground.rise_forward -= pitch;
        placed.ground.height += pitch * (placed.ball.z + placed.shift.z);
    }
    return rise;
}

Vec3 FootPlanner::slope() const {
    const Plane mean = blend(feet_[0].to, feet_[1].to, 0.5F);
    return {mean.rise_left, 0,
            mean.rise_forward + (tread_ > 0 ? kStairLead * limited(riser_ / tread_, -1.0F, 1.0F) : 0)};
}

}  // namespace saunter::core
