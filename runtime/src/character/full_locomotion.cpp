#include "character/full_locomotion.hpp"

namespace saunter::core {
namespace {

constexpr int kLeadInSteps = 2;  // for the network to take up a phase between two of its stored starts
constexpr Vec3 kDriftSeconds{2, 1,
                             1};  // for the root to come back to the guide: sideways, slow enough to let it stagger
constexpr float kMostStagger = 0.35F;  // m/s, which is more than the drunk's captures show
constexpr float kFeetAtRest = 0.01F;   // of stepping: below it the guide stays with the root, so no error builds up

// In a sharp turn a foot is held far from where the model has it. The hips give, so that its knee does not snap
// straight.
constexpr float kStrainCrouch = 0.025F;  // of the leg
constexpr float kEasyStrain = 0.3F;      // what steady strides stay under
constexpr float kCrouchLag = 0.05F;      // seconds
constexpr float kNoCrouch = 1e-6F;       // metres: zeroed from here, before it becomes a slow denormal

}  // namespace

BodySteering::Abilities FullLocomotion::abilities(const Settings& settings, const StyleMix& styles) const {
    BodySteering::Abilities can{styles.gait(), styles.moves(), settings.auto_gait, settings.agility, size_};
    to_standard_leg(size_, can.gait, can.moves);
    return can;
}

Limits FullLocomotion::limits(const ModelData& /*model*/, const Settings& settings, const StyleMix& styles) const {
    const BodySteering::Abilities can = abilities(settings, styles);
    return {can.top_speed(0), can.top_turn_rate(), steering.wanted_velocity()};
}

int FullLocomotion::restart(const LocomotionStep& step, std::span<float> history) {
    // Each style has starts spread round its cycle, so that a crowd is out of step with no long lead-in.
    const Style& style = step.model.styles[step.styles.strongest()];
    const size_t past = step.model.shape().past_size();
    const int starts = static_cast<int>(style.start_history.size() / past);
    const int start = step.random.below(starts);
    for (size_t i = 0; i < history.size(); ++i) {
        const size_t from_end = (history.size() - 1 - i) % past;
        history[i] = style.start_history[(start + 1) * past - 1 - from_end];
    }
    const float phase =
        style.start_phase + (static_cast<float>(start) + step.random.uniform(-0.5F, 0.5F)) / static_cast<float>(starts);

    const BodySteering::Abilities can = abilities(step.settings, step.styles);
    const float speed = min(can.gait.natural_speed, can.top_speed(can.moves.natural_direction) / size_);
    const Vec3 velocity = turned(kForward * speed, can.moves.natural_direction);
    *this = FullLocomotion(step.rig);
    planner_ = GaitPlanner(can.gait, can.moves, velocity, phase - std::floor(phase));
    steering.restart(velocity * size_);
    idle_ = IdleMotion(step.random);
    return kLeadInSteps;
}

void FullLocomotion::teleport(const Frame& frame) {
    steering.teleport({frame.root.position, wrap_angle(frame.root.heading + frame.facing)});
    feet_.release();
}

void FullLocomotion::release_feet() { placing_ = {}; }

void FullLocomotion::write_controls(const LocomotionStep& step, std::span<float> out) {
    const Placement& root = step.last.root;
    step.styles.advance(step.dt);
    const float share = step.styles.gait_share();
    const BodySteering::Abilities can = abilities(step.settings, step.styles);
    if (steering.is_exact()) steering.place_guide({root.position, steering.guide().heading});
    steering.plan(can, step.dt);

    const Vec3 velocity = turned(steering.velocity(), -root.heading);
    const float to_standard = 1 / size_;
    const GaitPlanner::Input input{.velocity = velocity * to_standard,
                                   .facing = wrap_angle(steering.guide().heading - root.heading),
                                   .wanted_speed = glm::length(steering.wanted_velocity()) * to_standard,
                                   .wants_to_move = steering.wants_to_move(),
                                   .is_airborne = steering.is_airborne(),
                                   .may_run = can.may_run,
                                   .wobble = step.variation.tempo(),
                                   .both_feet_down = min(step.last.contact[0], step.last.contact[1]) > 0.5F,
                                   .strain = step.foot_lock.strain(step.rig),
                                   .tread = feet_.tread() * to_standard,
                                   .riser = feet_.riser() * to_standard,
                                   .overreach = feet_.overreach() * to_standard,
                                   .slope = feet_.slope()};
    MoveControls controls = planner_.advance(can.gait, can.moves, input, step.dt);
    planned_ = {on_ground(velocity) * step.dt, controls.turn_rate * step.dt};
    cadence_ = controls.cadence;
    air_ = controls.air;

    step.variation.advance(step.styles.applied(), controls.phase, share > 0 ? controls.cadence : 0,
                           step.settings.variation, step.dt, step.random);
    controls.variation = step.variation.units();
    if (share > 0) idle_.advance(controls, step.settings.variation, step.dt, step.random);
    if (share < 1) controls.scale(share);
    stepping_ = controls.stepping;
    step.next.phase = controls.phase;

    std::array<float, MoveControls::kCount> known;
    controls.write(known);
    for (size_t i = 0; i < step.model.control_order.size(); ++i) out[i] = known[step.model.control_order[i]];
}

RootStep FullLocomotion::root_step(const LocomotionStep& step, const RootStep& predicted) {
    const Placement& root = step.last.root;
    const float share = min(step.styles.gait_share(), 1.0F);
    if (steering.is_following() || (steering.is_exact() && share > 0)) {
        const RootStep to_guide = root.step_to(steering.guide());
        return {on_ground(to_guide.travel), share > 0 ? planned_.turn : to_guide.turn};
    }
    // Styles with no gait go where the model takes them.
    if (share == 0) return kept_over_feet(predicted, step.foot_lock, step.dt);

    RootStep moved = planned_;
    const float most = kMostStagger * size_ * step.dt;
    moved.travel.x += stepping_ * limited(predicted.travel.x - share * planned_.travel.x, -most, most);
    const Vec3 drift = on_ground(root.to_local(steering.guide().position)) - moved.travel;
    moved.travel = moved.travel * share + drift * (stepping_ * step.dt) / kDriftSeconds;
    return moved;
}

float FullLocomotion::climb(const LocomotionStep& step, const RootStep& moved) {
    const Frame& next = step.next;
    const auto host_height = static_cast<float>(steering.guide().position.y - next.root.position.y);
    if (step.ground.is_level() || next.is_airborne) {
        feet_.release();
        const float crouch = next.is_airborne ? 0
                                              : kStrainCrouch * step.rig.length * stepping_ *
                                                    smooth_step(kEasyStrain, 1, step.foot_lock.strain(step.rig));
        placing_.descent += (crouch - placing_.descent) * step.dt / (kCrouchLag + step.dt);
        if (placing_.descent < kNoCrouch) placing_.descent = 0;
        for (FootPlacing::Side& side : placing_.sides) side.level(step.dt);
        return steering.is_following() ? host_height : 0;
    }
    // With no feet to plant, both are taken to stand under the root.
    const bool has_feet = step.model.has_contacts && step.settings.foot_lock;
    if (!has_feet) placing_.sides[0].ball = placing_.sides[1].ball = Vec3(0);
    return feet_.advance({step.ground, next.root, moved, has_feet ? next.contact : std::array{1.0F, 1.0F}, cadence_,
                          step.rig.length, step.rig.sole, step.dt, steering.is_following() ? &host_height : nullptr},
                         placing_);
}

RootMove FullLocomotion::move_root(const LocomotionStep& step, const DecodedFrame& decoded) {
    Frame& next = step.next;
    RootStep moved = root_step(step, decoded.step);
    next.root = step.last.root;
    next.root.advance(moved);
    if (!steering.is_exact() && stepping_ < kFeetAtRest) {
        const bool is_steered = step.styles.gait_share() > 0;
        steering.place_guide({next.root.position, is_steered ? steering.guide().heading : next.root.heading});
    }
    next.facing = wrap_angle(steering.guide().heading - next.root.heading);
    next.is_airborne = steering.is_airborne();
    next.vertical_speed = steering.velocity().y;

    const float standing = (step.styles.gait_share() - stepping_) * (1 - air_);
    for (size_t side = 0; side < 2 && step.model.has_contacts; ++side)
        next.contact[side] = next.is_airborne ? 0 : firm_contact(max(decoded.contact[side], standing));
    moved.travel.y = climb(step, moved);
    next.root.position.y += moved.travel.y;
    return {moved, standing};
}

}  // namespace saunter::core
