#include "character/ground_fit.hpp"

namespace saunter::core {
namespace {

constexpr float kHeightLag = 0.09F;
constexpr float kTiltLag = 0.06F;
constexpr float kToeLength = 0.5F;  // of heel to ball
constexpr float kLookAhead = 3.5F;  // of heel to ball: a swinging foot rises before it meets a step
constexpr float kFastestLift = 1.5F;  // m/s, out of ground that it did not see coming

}  // namespace

Vec3 GroundFit::way_to_landing(const Vec3& ball, float contact, const Vec3& root_velocity, float dt) {
    if (contact < 0.5F) {
        air_seconds_ += dt;
    } else if (air_seconds_ > 0) {
        last_air_seconds_ = air_seconds_;
        last_landing_ = ball;
        air_seconds_ = 0;
    }
    const float seconds_left = std::max(last_air_seconds_ - air_seconds_, 0.0F);
    const float forward = last_landing_.z + root_velocity.z * seconds_left - ball.z;
    return kForward * (std::max(forward, 0.0F) * (1 - contact) * std::min(seconds_left / 0.1F, 1.0F));
}

Transform GroundFit::apply(const Foot& foot, Transform ankle, float contact, const Placement& root, const RootStep& step,
                           const Ground& ground, float dt) {
    const Vec3 heel = foot.heel_at(ankle);
    const Vec3 ball = foot.ball_at(ankle);
    const Vec3 centre = on_ground(ball);
    const Vec3 normal = ground.under(root, ball).normal;
    normal_ = started_ ? glm::normalize(glm::mix(about_up(-step.turn) * normal_, normal, dt / (kTiltLag + dt))) : normal;

    // The height at `centre` of a plane with the foot's tilt that touches the ground under a point.
    const auto fall_to = [&](const Vec3& point) { return glm::dot(on_ground(point - centre), normal_) / normal_.y; };
    const auto plane_over = [&](const Vec3& point) { return ground.under(root, point).height + fall_to(point); };
    const Vec3 tip = ball + (ball - heel) * kToeLength;
    const float over_heel = plane_over(heel);
    const float over_ball = plane_over(ball);
    const Vec3 way = way_to_landing(ball, contact, step.travel / dt, dt);
    const Vec3 ahead = way * std::min(1.0F, kLookAhead * glm::distance(heel, ball) / (way.z + 1e-6F));
    // A raised heel needs no support, so a foot that pushes off from an edge does not climb onto it.
    const float wanted = std::max({over_heel - std::max(heel.y, 0.0F) * contact, over_ball, plane_over(tip), plane_over(tip + ahead)});
    lowest_ground_ = std::min(wanted, std::max(ground.under(root, heel + way).height, ground.under(root, tip + way).height));

    if (started_) {
        // The root's climb and the slope's own rise need no easing; only steps do.
        height_.shift(fall_to(on_ground(inverse(step.transform()) * last_centre_)) - step.travel.y);
    } else {
        height_ = Eased(wanted);
    }
    started_ = true;
    last_centre_ = centre;
    height_.follow(wanted, kHeightLag, dt);
    const float lowest = std::max(over_heel - heel.y, over_ball - ball.y);
    height_.shift(std::clamp(lowest - height_.value(), 0.0F, kFastestLift * dt));

    ankle = turned_about(ankle, centre, rotation_between(kUp, normal_));
    ankle.translation.y += height_.value();
    return ankle;
}

}  // namespace saunter::core
