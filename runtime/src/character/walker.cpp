#include "character/walker.hpp"

#include <utility>

#include "character/stepping.hpp"

namespace saunter::core {
namespace {

constexpr float kSettingLag = 0.15F;    // seconds over which the foot lock fades in or out
constexpr float kPullSeconds = 0.3F;    // for an idle's root to come back over its feet
constexpr float kClimbLag = 0.25F;      // seconds: half a step, so that the root glides over a stair
constexpr float kWarmUpSeconds = 1.5F;  // the longest lead-in: a whole cycle of most walks

}  // namespace

void fit_to_terrain(Terrain& terrain, int side, const FootLock& lock, FootTarget& target) {
    terrain.fit(side, lock.step, target);
}

Walker::Arrays::Arrays(const ModelData& model) {
    Scratch measure;
    divide(model, measure);
    block.resize(measure.used());
    Scratch scratch(block.data());
    divide(model, scratch);
}

void Walker::Arrays::divide(const ModelData& model, Scratch& scratch) {
    styles = scratch.take<float>(StyleMix::kFloatsPerStyle * model.styles.size());
    variation = scratch.take<VariationState::Pair>(model.styles.size());
    history = scratch.take<float>(model.shape().past_size());
    memory = scratch.take<float>(model.network->memory_size());
    hidden_activity = scratch.take<float>(model.network->hidden_count());
    for (std::span<Transform>& pose : poses) pose = scratch.take<Transform>(model.skeleton.size());
}

Walker::Walker(const ModelData& model, int style)
    : model_(model),
      arrays_(model),
      settings{.sampling = model.sampling},
      styles(model, style, arrays_.styles),
      last_{{}, arrays_.poses[0]},
      next_{{}, arrays_.poses[1]},
      variation_(model, arrays_.variation),
      rig_(model),
      terrain(model, next_.root),
      overrides(model) {}

NetworkState Walker::network_state() {
    NetworkState character{styles.applied(),       std::span(controls_).first(model_.control_count),
                           settings.sampling,      &random_,
                           arrays_.history,        arrays_.memory,
                           arrays_.hidden_activity};
    overrides.give_to(model_, character);
    return character;
}

void Walker::restart(std::uint64_t seed, Scratch scratch) {
    const Style& style = model_.styles[styles.strongest()];
    styles.settle();
    random_ = Random(seed);
    variation_.restart(random_);
    std::copy(style.start_history.begin(), style.start_history.end(), arrays_.history.begin());
    std::fill(arrays_.memory.begin(), arrays_.memory.end(), 0.0F);
    controls_ = {};
    model_.network->start(network_state(), scratch);
    clock_ = GaitClock(style.start_phase);
    release_feet();
    lock_strength_ = Eased(settings.foot_lock ? 1 : 0);
    next_.root = {};
    next_.contact = {};
    span_ = 1;
    steering.restart(next_.root, styles.gait().natural_speed);
    climb_ = Eased(0);

    // A lead-in of random length, so that a crowd does not set off in step.
    const Ground hosts_ground = std::exchange(terrain.ground, {});
    const int hosts_interval = std::exchange(settings.interval, 1);
    beat_ = 0;
    Walker* const self = this;
    const int steps = 1 + random_.below(static_cast<int>(kWarmUpSeconds * model_.frame_rate));
    for (int i = 0; i < steps; ++i) step_together({&self, 1}, scratch);
    terrain.ground = hosts_ground;
    settings.interval = hosts_interval;

    std::copy(next_.pose.begin(), next_.pose.end(), last_.pose.begin());
    next_.root = {};
    last_ = {{}, last_.pose, next_.contact, next_.phase};
    teleport({}, {});
}

void Walker::teleport(const Placement& from, const Placement& to) {
    for (Frame* frame : {&last_, &next_}) {
        const RootStep offset = from.step_to(frame->root);
        frame->root = to;
        frame->root.advance(offset);
    }
    steering.teleport(next_.root);
    climb_ = Eased(0);
}

void Walker::release_feet() {
    foot_lock_ = {};
    terrain.release();
}

float Walker::top_speed() const { return chooses_gait() ? styles.top_speed() : styles.gait().max_speed(); }

int Walker::coming_span() const {
    // Only a network that is led by the gait's clock keeps time when it is stepped less often.
    if (settings.interval == 1 || model_.control_count == 0 || model_.order < 3 || styles.gait_share() == 0) return 1;
    return settings.interval - beat_ % settings.interval;
}

/// Lays the history along the line through the ends of the last step, up to the frame before the coming step's end.
void Walker::skip_frames(int last_span) {
    const int features = model_.layout.size();
    const std::span<float> history = arrays_.history;
    const float* newest = &history[history.size() - features];
    for (int i = 0; i < features; ++i) {
        // The two frames before the newest still show the line that the last step set out along.
        const float now = newest[i];
        const float old_rate = newest[i - features] - newest[i - 2 * features];
        const float rate = old_rate + (now - newest[i - features] - old_rate) / static_cast<float>(last_span);
        for (int t = 0; t < model_.order; ++t)
            history[t * features + i] = now + rate * static_cast<float>(span_ - model_.order + t);
    }
}

void Walker::update_controls() {
    const float dt = step_seconds();
    // Slowing down, it keeps the faster gait until it has really slowed.
    if (chooses_gait() && steering.has_speed_command()) {
        styles.choose_gait(max(steering.wanted_speed(), steering.speed()));
    }
    styles.advance(dt);
    steering.plan(last_.root, styles.gait(), top_speed(), dt);

    const GaitClock::Feet feet{min(last_.contact[0], last_.contact[1]) > 0.5F, foot_lock_.strain(rig_)};
    Controls controls = clock_.advance(styles.gait(), styles.gait_share(), steering, feet, variation_.tempo(), dt);
    variation_.advance(styles.applied(), controls.phase, styles.gait().cadence * controls.tempo, settings.variation, dt,
                       random_);
    controls.variation = variation_.units();
    controls.write(controls_);
    stepping_ = controls.stepping;
    next_.phase = controls.phase;
}

NetworkState Walker::prepare() {
    std::swap(last_, next_);
    const int last_span = std::exchange(span_, coming_span());
    beat_ = (beat_ + span_) % kBeats;
    if (max(span_, last_span) > 1 && model_.order >= 3) skip_frames(last_span);
    update_controls();
    return network_state();
}

float Walker::climb(const Placement& root, const Vec3& velocity) {
    const Ground& ground = terrain.ground;
    if (ground.is_level()) {
        climb_ = Eased(0);
        return steering.is_following() ? static_cast<float>(host_height - root.position.y) : 0;
    }
    // Looking ahead by the lag keeps the root on a slope, and rounds off steps.
    const float step = climb_.follow(ground.under(root, velocity * kClimbLag).height, kClimbLag, step_seconds());
    climb_.shift(-step);
    return step;
}

PoseJob Walker::move() {
    const float dt = step_seconds();
    const auto features = arrays_.history.last(model_.layout.size());
    DecodedFrame decoded = model_.layout.decode_root(features);
    decoded.step.travel *= static_cast<float>(span_);
    decoded.step.turn *= static_cast<float>(span_);
    if (styles.gait_share() == 0) {
        // With no steering to hold it, an idle's root would creep away from its planted feet.
        const RootStep pull = foot_lock_.pull();
        decoded.step.travel += pull.travel * (dt / kPullSeconds);
        decoded.step.turn += pull.turn * (dt / kPullSeconds);
    }

    RootStep moved = steering.correct(last_.root, decoded.step, stepping_, styles.gait_share(), dt);
    next_.root = last_.root;
    next_.root.advance(moved);
    moved.travel.y = climb(next_.root, moved.travel / dt);
    next_.root.position.y += moved.travel.y;
    PoseJob job{features.data(), next_.pose.data()};
    if (!model_.has_contacts) return job;

    const float standing = styles.gait_share() - stepping_;
    for (int side = 0; side < 2; ++side) next_.contact[side] = firm_contact(max(decoded.contact[side], standing));
    const float strength = lock_strength_.follow(settings.foot_lock ? 1 : 0, kSettingLag, dt);
    if (strength > 0) {
        foot_lock_.step = {moved.travel, moved.turn, next_.contact, standing, strength, dt};
        job.lock = &foot_lock_;
        if (!terrain.ground.is_level()) job.terrain = &terrain;
    } else {
        release_feet();
    }
    return job;
}

}  // namespace saunter::core
