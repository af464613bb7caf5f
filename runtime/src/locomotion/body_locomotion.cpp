#include "locomotion/body_locomotion.hpp"

namespace saunter::core {
namespace {

constexpr float kFeetAtRest = 0.01F;  // of stepping: below it the guide stays with the root, so no error builds up

// In a sharp turn a foot is held far from where the model has it. The hips give, so that its knee does not snap
// straight.
constexpr float kStrainCrouch = 0.025F;  // of the leg
constexpr float kEasyStrain = 0.3F;      // what steady strides stay under
constexpr float kCrouchLag = 0.05F;      // seconds
constexpr float kNoCrouch = 1e-6F;       // metres: zeroed from here, before it becomes a slow denormal

}  // namespace

BodySteering::Abilities BodyLocomotion::abilities(const Settings& settings, const StyleMix& styles) const {
    BodySteering::Abilities can{styles.gait(), styles.moves(), settings.auto_gait, settings.agility, size_};
    to_standard_leg(size_, can.gait, can.moves);
    return can;
}

Limits BodyLocomotion::limits(const ModelData& /*model*/, const Settings& settings, const StyleMix& styles) const {
    const BodySteering::Abilities can = abilities(settings, styles);
    return {can.top_speed(0), can.top_turn_rate(), steering_.wanted_velocity()};
}

std::pair<int, int> BodyLocomotion::draw_start(const LocomotionStep& step) {
    const Style& style = step.model.styles[step.styles.strongest()];
    const size_t past = step.model.shape().past_size();
    const int starts = static_cast<int>(style.start_history.size() / past);
    const int start = step.random.below(starts);
    for (size_t i = 0; i < step.history.size(); ++i) {
        const size_t from_end = (step.history.size() - 1 - i) % past;
        step.history[i] = style.start_history[(start + 1) * past - 1 - from_end];
    }
    return {start, starts};
}

Vec3 BodyLocomotion::restart_body(const LocomotionStep& step) {
    const BodySteering::Abilities can = abilities(step.settings, step.styles);
    const float speed = min(can.gait.natural_speed, can.top_speed(can.moves.natural_direction) / size_);
    const Vec3 velocity = turned(kForward * speed, can.moves.natural_direction);
    steering_.restart(velocity * size_);
    return velocity;
}

void BodyLocomotion::teleport(const Frame& frame) {
    steering_.teleport({frame.root.position, wrap_angle(frame.root.heading + frame.facing)});
    feet_.release();
}

BodySteering::Abilities BodyLocomotion::plan_body(const LocomotionStep& step) {
    step.styles.advance(step.dt);
    const BodySteering::Abilities can = abilities(step.settings, step.styles);
    if (steering_.is_exact()) steering_.place_guide({step.last.root.position, steering_.guide().heading});
    steering_.plan(can, step.dt);
    return can;
}

float BodyLocomotion::climb(const LocomotionStep& step, const RootStep& moved, float stepping) {
    const Frame& next = step.next;
    const auto host_height = static_cast<float>(steering_.guide().position.y - next.root.position.y);
    if (step.ground.is_level() || next.is_airborne) {
        feet_.release();
        const float crouch = next.is_airborne ? 0
                                              : kStrainCrouch * step.rig.length * stepping *
                                                    smooth_step(kEasyStrain, 1, step.foot_lock.strain(step.rig));
        placing_.descent += (crouch - placing_.descent) * step.dt / (kCrouchLag + step.dt);
        if (placing_.descent < kNoCrouch) placing_.descent = 0;
        for (FootPlacing::Side& side : placing_.sides) side.level(step.dt);
        return steering_.is_following() ? host_height : 0;
    }
    // With no feet to plant, both are taken to stand under the root.
    const bool has_feet = step.model.has_contacts && step.settings.foot_lock;
    if (!has_feet) placing_.sides[0].ball = placing_.sides[1].ball = Vec3(0);
    return feet_.advance({step.ground, next.root, moved, has_feet ? next.contact : std::array{1.0F, 1.0F}, cadence_,
                          step.rig.length, step.rig.sole, step.dt, steering_.is_following() ? &host_height : nullptr},
                         placing_);
}

RootMove BodyLocomotion::move_body(const LocomotionStep& step, RootStep moved, const Legs& legs) {
    Frame& next = step.next;
    next.root = step.last.root;
    next.root.advance(moved);
    if (!steering_.is_exact() && legs.stepping < kFeetAtRest) {
        const bool is_steered = step.styles.gait_share() > 0;
        steering_.place_guide({next.root.position, is_steered ? steering_.guide().heading : next.root.heading});
    }
    next.facing = wrap_angle(steering_.guide().heading - next.root.heading);
    next.is_airborne = steering_.is_airborne();
    next.vertical_speed = steering_.velocity().y;

    for (size_t side = 0; side < 2 && step.model.has_contacts; ++side)
        next.contact[side] = next.is_airborne ? 0 : firm_contact(max(legs.contact[side], legs.flat));
    moved.travel.y = climb(step, moved, legs.stepping);
    next.root.position.y += moved.travel.y;
    return {moved, legs.flat};
}

}  // namespace saunter::core
