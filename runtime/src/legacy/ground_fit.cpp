#include "legacy/ground_fit.hpp"

namespace saunter::core {
namespace {

constexpr float kHeightLag = 0.09F;
constexpr float kHoldBack = 1;  // of the height still to climb
constexpr float kShiftLag = 0.07F;
constexpr float kFastestLift = 1.2F;  // m/s, out of ground that it did not see coming
constexpr float kShortestSwing = 0.15F;
constexpr float kRisingLag = 0.065F;
constexpr float kTiltLag = 0.06F;
// These lengths are shares of that from heel to ball.
constexpr float kToeLength = 0.5F;
constexpr float kEdgeMargin = 0.3F;
constexpr float kLeastStep = 0.35F;
constexpr float kLookAhead = 3.5F;  // a swinging foot rises before it meets a step

/// How far forward to move a landing, so that the foot does not hang from a step by its toes or heel.
float shift_off_edge(const Placement& root, const Ground& ground, const Vec3& ball, float length) {
    const Ground::Point under_ball = ground.under(root, ball);
    const auto is_higher = [&](float forward) {
        const float on_slope = under_ball.height - forward * under_ball.normal.z / under_ball.normal.y;
        return ground.under(root, ball + kForward * forward).height > on_slope + kLeastStep * length;
    };
    for (const float end : {(kToeLength + kEdgeMargin) * length, -(1 + kEdgeMargin) * length}) {
        if (!is_higher(end)) continue;
        float clear = 0;
        float blocked = end;
        for (int halving = 0; halving < 4; ++halving)
            (is_higher((clear + blocked) / 2) ? blocked : clear) = (clear + blocked) / 2;
        return clear - end;
    }
    return 0;
}

}  // namespace

Vec3 GroundFit::way_to_landing(const Vec3& ball, float contact, const Vec3& root_velocity, float dt) {
    if (contact < 0.5F) {
        air_seconds_ += dt;
    } else {
        if (saw_lift_off_ && air_seconds_ > kShortestSwing) last_air_seconds_ = air_seconds_, last_landing_ = ball;
        saw_lift_off_ = true;
        air_seconds_ = 0;
    }
    const float seconds_left = seconds_to_landing();
    const float forward = last_landing_.z + root_velocity.z * seconds_left - ball.z;
    return kForward * (std::max(forward, 0.0F) * (1 - contact) * std::min(seconds_left / 0.1F, 1.0F));
}

Transform GroundFit::apply(const Foot& foot, Transform ankle, float contact, const Placement& root,
                           const RootStep& step, const Ground& ground, float dt) {
    const float length = glm::distance(foot.heel, foot.ball);
    const Vec3 way = way_to_landing(foot.ball_at(ankle), contact, step.travel / dt, dt);
    if (contact < 0.5F) landing_shift_ = shift_off_edge(root, ground, foot.ball_at(ankle) + way, length);
    // A foot that starts under a step goes up before it goes on.
    ankle.translation.z +=
        shift_.follow(landing_shift_ - kHoldBack * climb_left_ * (1 - contact), kShiftLag, dt * (1 - contact));

    const Vec3 last_centre = on_ground(inverse(step.transform()) * last_centre_);
    if (started_) {
        // A riser that it has not cleared stops it.
        const Vec3 arriving = foot.ball_at(ankle);
        const Ground::Point there = ground.under(root, arriving);
        const float on_slope = height_.value() - step.travel.y -
                               glm::dot(on_ground(arriving) - last_centre, there.normal) / there.normal.y;
        if (there.height > on_slope + arriving.y + kFastestLift * dt) {
            shift_.shift(last_centre.z - arriving.z);
            ankle.translation.z += last_centre.z - arriving.z;
        }
    }
    const Vec3 heel = foot.heel_at(ankle);
    const Vec3 ball = foot.ball_at(ankle);
    const Vec3 centre = on_ground(ball);
    const Vec3 normal = ground.under(root, ball).normal;
    normal_ =
        started_ ? glm::normalize(glm::mix(about_up(-step.turn) * normal_, normal, dt / (kTiltLag + dt))) : normal;

    // The height at `centre` of a plane with the foot's tilt that touches the ground under a point.
    const auto fall_to = [&](const Vec3& point) { return glm::dot(on_ground(point - centre), normal_) / normal_.y; };
    const auto plane_over = [&](const Vec3& point) { return ground.under(root, point).height + fall_to(point); };
    const Vec3 tip = ball + (ball - heel) * kToeLength;
    const float over_ball = plane_over(ball);
    float over_heel = plane_over(heel);
    // A step behind holds the heel until it has passed the edge, but must not throw it back up afterwards.
    if (started_ && over_heel > height_.value() - step.travel.y + kLeastStep * length)
        over_heel = std::min(over_heel, over_ball);

    const Vec3 moved = started_ ? centre - last_centre : Vec3(0);
    const float coasting = moved.z / dt * kHeightLag * (1 - contact);
    const float furthest = last_air_seconds_ > 0 ? std::max(way.z, coasting) : 2 * coasting;
    const Vec3 ahead = kForward * std::min(std::max(kLookAhead * length, 2 * coasting), furthest);
    const Vec3 behind = kForward * std::min(coasting, 0.0F);
    const float over_toes = std::max(plane_over(tip), plane_over(tip + ahead));
    // A raised heel needs no support, so a foot that pushes off from an edge does not climb onto it.
    const float wanted =
        std::max({over_heel - std::max(heel.y, 0.0F) * contact, over_ball, over_toes, plane_over(ball + behind)});
    // Downhill, the root too will be lower by the time that the foot lands.
    const float root_fall = fall_to(centre + kForward * std::min(step.travel.z / dt * seconds_to_landing(), way.z));
    const float landing = std::max(ground.under(root, heel + way).height, ground.under(root, tip + way).height);
    lowest_ground_ = std::min(wanted, landing + std::max(root_fall, 0.0F));

    if (started_) {
        // The root's climb and the slope's own rise need no easing; only steps do.
        height_.shift(fall_to(centre - moved) - step.travel.y);
    } else {
        height_ = Eased(wanted);
    }
    started_ = true;
    last_centre_ = centre;
    height_.follow(wanted, wanted > height_.value() ? kRisingLag : kHeightLag, dt);
    climb_left_ = std::clamp(over_toes - height_.value() - ball.y, 0.0F, length);
    const float lowest = std::max(over_heel - heel.y, over_ball - ball.y);
    height_.shift(std::clamp(lowest - height_.value(), 0.0F, kFastestLift * dt));

    ankle = turned_about(ankle, centre, rotation_between(kUp, normal_));
    ankle.translation.y += height_.value();
    return ankle;
}

}  // namespace saunter::core
