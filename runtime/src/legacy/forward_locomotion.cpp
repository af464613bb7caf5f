#include "legacy/forward_locomotion.hpp"

#include "legacy/frame_history.hpp"

namespace saunter::core {
namespace {

constexpr float kClimbLag = 0.25F;      // seconds: half a step, so that the root glides over a stair
constexpr float kWarmUpSeconds = 1.5F;  // the longest lead-in: a whole cycle of most walks

bool chooses_gait(const ModelData& model, const Settings& settings) {
    return model.has_gait_ladder && settings.auto_gait;
}

}  // namespace

int ForwardLocomotion::restart(const LocomotionStep& step) {
    const Style& style = step.model.styles[step.styles.strongest()];
    std::copy(style.start_history.begin(), style.start_history.end(), step.history.begin());
    clock_ = GaitClock(style.start_phase);
    steering_.restart({}, step.styles.gait().natural_speed);
    climb_ = Eased(0);
    // A lead-in of random length, so that a crowd does not set off in step.
    return static_cast<int>(kWarmUpSeconds * step.model.frame_rate);
}

void ForwardLocomotion::teleport(const Frame& frame) {
    steering_.teleport(frame.root);
    climb_ = Eased(0);
}

void ForwardLocomotion::follow(const HostBody& host) {
    steering_.follow(host.place, host.velocity);
    host_height_ = host.place.position.y;
}

Limits ForwardLocomotion::limits(const ModelData& model, const Settings& settings, const StyleMix& styles) const {
    Limits limits{styles.gait().max_speed(), styles.gait().max_turn_rate(), steering_.wanted_velocity()};
    if (chooses_gait(model, settings)) {
        limits.top_speed = 0;
        for (const Style& style : model.styles) limits.top_speed = max(limits.top_speed, style.gait.max_speed());
    }
    return limits;
}

bool ForwardLocomotion::can_skip_frames(const ModelData& model, const StyleMix& styles) const {
    // Only a network that is led by the gait's clock keeps time when it is stepped less often.
    return model.control_count > 0 && model.order >= kFramesToSkipFrom && styles.gait_share() > 0;
}

void ForwardLocomotion::plan(const LocomotionStep& step, int last_span) { skip_frames(step, last_span); }

bool ForwardLocomotion::write_controls(const LocomotionStep& step, int steps_taken, std::span<float> out) {
    if (steps_taken > 0) return false;
    StyleMix& styles = step.styles;
    // Slowing down, it keeps the faster gait until it has really slowed.
    const bool is_on_ladder = chooses_gait(step.model, step.settings);
    if (is_on_ladder && steering_.has_speed_command())
        styles.choose_gait(max(steering_.wanted_speed(), steering_.speed()));
    styles.advance(step.dt);
    const float top_speed =
        is_on_ladder ? limits(step.model, step.settings, styles).top_speed : styles.gait().max_speed();
    steering_.plan(step.last.root, styles.gait(), top_speed, step.dt);

    const GaitClock::Feet feet{min(step.last.contact[0], step.last.contact[1]) > 0.5F, step.foot_lock.strain(step.rig)};
    Controls controls =
        clock_.advance(styles.gait(), styles.gait_share(), steering_, feet, step.variation.tempo(), step.dt);
    step.variation.advance(styles.applied(), controls.phase, styles.gait().cadence * controls.tempo,
                           step.settings.variation, step.dt, step.random);
    controls.variation = step.variation.units();
    controls.write(out);
    stepping_ = controls.stepping;
    step.next.phase = controls.phase;
    return true;
}

float ForwardLocomotion::climb(const LocomotionStep& step, const Vec3& velocity) {
    const Placement& root = step.next.root;
    if (step.ground.is_level()) {
        climb_ = Eased(0);
        return steering_.is_following() ? static_cast<float>(host_height_ - root.position.y) : 0;
    }
    // Looking ahead by the lag keeps the root on a slope, and rounds off steps.
    const float rise = climb_.follow(step.ground.under(root, velocity * kClimbLag).height, kClimbLag, step.dt);
    climb_.shift(-rise);
    return rise;
}

RootMove ForwardLocomotion::move_root(const LocomotionStep& step) {
    const DecodedFrame decoded = newest_frame(step);
    const float gait_share = step.styles.gait_share();
    const RootStep predicted = gait_share == 0 ? kept_over_feet(decoded.step, step.foot_lock, step.dt) : decoded.step;
    RootStep moved = steering_.correct(step.last.root, predicted, stepping_, gait_share, step.dt);
    Frame& next = step.next;
    next.root = step.last.root;
    next.root.advance(moved);
    moved.travel.y = climb(step, moved.travel / step.dt);
    next.root.position.y += moved.travel.y;

    const float standing = gait_share - stepping_;
    for (size_t side = 0; side < 2 && step.model.has_contacts; ++side)
        next.contact[side] = firm_contact(max(decoded.contact[side], standing));
    return {moved, standing};
}

void ForwardLocomotion::describe_pose(const LocomotionStep& step, PoseJob& job) {
    job.features = step.history.last(step.model.layout.size()).data();
    if (job.lock != nullptr && !step.ground.is_level()) job.terrain = &terrain_;
}

void ForwardLocomotion::transfer(StateArchive& archive, Saved part) {
    if (part == Saved::kAfterStyles) archive(steering_, terrain_, host_height_);
    if (part == Saved::kAfterVariation) archive(clock_), archive.within(stepping_, 0.0F, kMaxStyles * 1.0F);
    if (part == Saved::kAfterFootLock) archive.far(climb_);
}

void fit_to_terrain(Terrain& terrain, int side, const FootLock& lock, FootTarget& target) {
    terrain.fit(side, lock.step, target);
}

}  // namespace saunter::core
