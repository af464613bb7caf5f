#include "legacy/clocked_locomotion.hpp"

#include "legacy/frame_history.hpp"

namespace saunter::core {
namespace {

constexpr int kLeadInSteps = 2;  // for the network to take up a phase between two of its stored starts
// For the root to come back to the guide. Sideways it is slow enough to let a style stagger.
constexpr Vec3 kDriftSeconds{2, 1, 1};
constexpr float kMostStagger = 0.35F;  // m/s, which is more than the drunk's captures show

}  // namespace

int ClockedLocomotion::restart(const LocomotionStep& step) {
    const auto [start, starts] = draw_start(step);
    const float phase = step.model.styles[step.styles.strongest()].start_phase +
                        (static_cast<float>(start) + step.random.uniform(-0.5F, 0.5F)) / static_cast<float>(starts);
    *this = ClockedLocomotion(step.rig);
    const BodySteering::Abilities can = abilities(step.settings, step.styles);
    planner_ = GaitPlanner(can.gait, can.moves, restart_body(step), phase - std::floor(phase));
    idle_ = IdleMotion(step.random);
    return kLeadInSteps;
}

void ClockedLocomotion::plan(const LocomotionStep& step, int last_span) { skip_frames(step, last_span); }

bool ClockedLocomotion::write_controls(const LocomotionStep& step, int steps_taken, std::span<float> out) {
    if (steps_taken > 0) return false;
    const Placement& root = step.last.root;
    const BodySteering::Abilities can = plan_body(step);
    const float share = step.styles.gait_share();

    const Vec3 velocity = turned(steering_.velocity(), -root.heading);
    const float to_standard = 1 / size_;
    const GaitPlanner::Input input{.velocity = velocity * to_standard,
                                   .facing = wrap_angle(steering_.guide().heading - root.heading),
                                   .wanted_speed = glm::length(steering_.wanted_velocity()) * to_standard,
                                   .wants_to_move = steering_.wants_to_move(),
                                   .is_airborne = steering_.is_airborne(),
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
    return true;
}

RootStep ClockedLocomotion::root_step(const LocomotionStep& step, const RootStep& predicted) {
    const Placement& root = step.last.root;
    const float share = min(step.styles.gait_share(), 1.0F);
    if (steering_.is_following() || (steering_.is_exact() && share > 0)) {
        const RootStep to_guide = root.step_to(steering_.guide());
        return {on_ground(to_guide.travel), share > 0 ? planned_.turn : to_guide.turn};
    }
    // Styles with no gait go where the model takes them.
    if (share == 0) return kept_over_feet(predicted, step.foot_lock, step.dt);

    RootStep moved = planned_;
    const float most = kMostStagger * size_ * step.dt;
    moved.travel.x += stepping_ * limited(predicted.travel.x - share * planned_.travel.x, -most, most);
    const Vec3 drift = on_ground(root.to_local(steering_.guide().position)) - moved.travel;
    moved.travel = moved.travel * share + drift * (stepping_ * step.dt) / kDriftSeconds;
    return moved;
}

RootMove ClockedLocomotion::move_root(const LocomotionStep& step) {
    const DecodedFrame decoded = newest_frame(step);
    const float flat = (step.styles.gait_share() - stepping_) * (1 - air_);
    return move_body(step, root_step(step, decoded.step), {decoded.contact, stepping_, flat});
}

void ClockedLocomotion::describe_pose(const LocomotionStep& step, PoseJob& job) {
    job.features = step.history.last(step.model.layout.size()).data();
    if (job.lock != nullptr) job.placing = &placing_;
}

void ClockedLocomotion::transfer(StateArchive& archive, Saved part) {
    if (part != Saved::kLast) return;
    archive(steering_, planner_, idle_, feet_, placing_);
    archive.within(cadence_, 0.01F, 100.0F);
}

}  // namespace saunter::core
