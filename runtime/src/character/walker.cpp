#include "character/walker.hpp"

#include <utility>

#include "character/stepping.hpp"

namespace saunter::core {
namespace {

constexpr float kSettingLag = 0.15F;  // seconds over which the foot lock fades in or out
constexpr int kFramesToSkipFrom = 3;  // of history: see skip_frames()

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
    const size_t style_count = model.styles.size();
    const int frames = model.has_named_controls() ? max(model.order, kFramesToSkipFrom) : model.order;
    styles.dense = scratch.take<float>(model.has_named_controls() ? 0 : style_count);
    variation = scratch.take<VariationState::Pair>(style_count);
    history = scratch.take<float>(frames * model.layout.size());
    memory = scratch.take<float>(model.network->memory_size());
    hidden_activity = scratch.take<float>(model.network->hidden_count());
    for (std::span<Transform>& pose : poses) pose = scratch.take<Transform>(model.skeleton.size());
    common_bytes = scratch.used();
    styles.shares = scratch.take<StyleShare>(style_count);
    styles.fades = scratch.take<StyleMix::Fade>(style_count);
}

Walker::Walker(const ModelData& model, int style)
    : model_(model),
      arrays_(model),
      settings{.sampling = model.sampling},
      styles(model, style, arrays_.styles),
      overrides(model),
      last_{{}, arrays_.poses[0]},
      next_{{}, arrays_.poses[1]},
      variation_(model, arrays_.variation),
      rig_(model),
      locomotion_(std::in_place_type<FullLocomotion>, rig_) {
    if (!model.has_named_controls()) locomotion_.emplace<ForwardLocomotion>(model, next_.root, ground);
}

LocomotionStep Walker::locomotion_step() {
    const float dt = static_cast<float>(span_) / model_.frame_rate;
    return {model_, rig_, settings, ground, styles, variation_, random_, foot_lock_, last_, next_, dt};
}

NetworkState Walker::network_state() {
    NetworkState state{styles.dense_applied(), std::span(controls_).first(model_.control_count),
                       settings.sampling,      &random_,
                       arrays_.history,        arrays_.memory,
                       arrays_.hidden_activity};
    state.styles_in_use = styles.applied();
    overrides.give_to(model_, state);
    return state;
}

void Walker::restart(std::uint64_t seed, Scratch scratch) {
    styles.settle();
    random_ = Random(seed);
    variation_.restart(styles.applied(), random_);
    span_ = 1;
    const int longest_lead_in =
        with_locomotion([&](auto& locomotion) { return locomotion.restart(locomotion_step(), arrays_.history); });
    std::fill(arrays_.memory.begin(), arrays_.memory.end(), 0.0F);
    controls_ = {};
    model_.network->start(network_state(), scratch);
    release_feet();
    lock_strength_ = Eased(settings.foot_lock ? 1 : 0);
    next_ = {{}, next_.pose};

    const Ground hosts_ground = std::exchange(ground, {});
    const int hosts_interval = std::exchange(settings.interval, 1);
    beat_ = full() != nullptr ? random_.below(kBeats) : 0;
    Walker* const self = this;
    const int steps = full() != nullptr ? longest_lead_in : 1 + random_.below(longest_lead_in);
    for (int i = 0; i < steps; ++i) step_together({&self, 1}, scratch);
    ground = hosts_ground;
    settings.interval = hosts_interval;

    std::copy(next_.pose.begin(), next_.pose.end(), last_.pose.begin());
    next_.root = {{0, 0, 0}, 0 - next_.facing};
    last_ = {next_.root, last_.pose, next_.contact, next_.phase, next_.facing};
    teleport({}, {});
}

void Walker::carry(const Placement& from, const Placement& to) {
    for (Frame* frame : {&last_, &next_}) frame->root = frame->root.carried(from, to);
    with_locomotion([&](auto& locomotion) { locomotion.carry(from, to); });
}

void Walker::teleport(const Placement& from, const Placement& to) {
    carry(from, to);
    with_locomotion([&](auto& locomotion) { locomotion.teleport(next_); });
}

void Walker::release_feet() {
    foot_lock_ = {};
    with_locomotion([](auto& locomotion) { locomotion.release_feet(); });
}

float Walker::ground_height(int side, const Vec3& point) {
    return full() != nullptr ? full()->ground_under(side).height_at(point) : ground.under(next_.root, point).height;
}

int Walker::coming_span() const {
    // Only a network that is led by the gait's clock keeps time when it is stepped less often.
    if (settings.interval == 1 || model_.control_count == 0 || history_frames() < kFramesToSkipFrom ||
        styles.gait_share() == 0)
        return 1;
    return settings.interval - beat_ % settings.interval;
}

/// Lays the history along the line through the ends of the last step, up to the frame before the coming step's end.
void Walker::skip_frames(int last_span) {
    const int features = model_.layout.size();
    const int frames = history_frames();
    const std::span<float> history = arrays_.history;
    const float* newest = &history[history.size() - features];
    for (int i = 0; i < features; ++i) {
        // The two frames before the newest still show the line that the last step set out along.
        const float now = newest[i];
        const float old_rate = newest[i - features] - newest[i - 2 * features];
        const float rate = old_rate + (now - newest[i - features] - old_rate) / static_cast<float>(last_span);
        for (int t = 0; t < frames; ++t)
            history[t * features + i] = now + rate * static_cast<float>(span_ - frames + t);
    }
}

NetworkState Walker::prepare() {
    std::swap(last_, next_);
    const int last_span = std::exchange(span_, coming_span());
    beat_ = (beat_ + span_) % kBeats;
    if (max(span_, last_span) > 1 && history_frames() >= kFramesToSkipFrom) skip_frames(last_span);
    with_locomotion([&](auto& locomotion) { locomotion.write_controls(locomotion_step(), controls_); });
    return network_state();
}

PoseJob Walker::move() {
    const LocomotionStep step = locomotion_step();
    const auto features = arrays_.history.last(model_.layout.size());
    DecodedFrame decoded = model_.layout.decode_root(features);
    decoded.step.travel *= static_cast<float>(span_);
    decoded.step.turn *= static_cast<float>(span_);
    const RootMove moved = with_locomotion([&](auto& locomotion) { return locomotion.move_root(step, decoded); });
    PoseJob job{features.data(), next_.pose.data()};
    if (!model_.has_contacts) return job;

    const float strength = lock_strength_.follow(settings.foot_lock ? 1 : 0, kSettingLag, step.dt);
    if (strength > 0) {
        foot_lock_.step = {moved.step.travel, moved.step.turn, next_.contact, moved.standing, strength, step.dt};
        job.lock = &foot_lock_;
        with_locomotion([&](auto& locomotion) { locomotion.fit_feet(ground, job); });
    } else {
        release_feet();
    }
    return job;
}

}  // namespace saunter::core
