#include "character/walker.hpp"

#include <utility>

#include "character/locomotion_kinds.hpp"
#include "character/stepping.hpp"

namespace saunter::core {
namespace {

constexpr float kSettingLag = 0.15F;  // seconds over which the foot lock fades in or out

}  // namespace

Walker::Arrays::Arrays(const ModelData& model, const Placement& root, const Ground& ground) {
    Scratch measure;
    divide(model, root, ground, measure);
    block.resize(measure.used());
    Scratch scratch(block.data());
    divide(model, root, ground, scratch);
}

void Walker::Arrays::divide(const ModelData& model, const Placement& root, const Ground& terrain, Scratch& scratch) {
    const size_t style_count = model.styles.size();
    locomotion = make_locomotion(model, root, terrain, scratch);
    styles.dense = scratch.take<float>(model.has_named_controls() ? 0 : style_count);
    variation = scratch.take<VariationState::Pair>(style_count);
    history = scratch.take<float>(history_frames(model) * model.feature_count());
    memory = scratch.take<float>(model.network->memory_size());
    hidden_activity = scratch.take<float>(model.network->hidden_count());
    for (std::span<Transform>& pose : poses) pose = scratch.take<Transform>(model.skeleton.size());
    common_bytes = scratch.used();
    styles.shares = scratch.take<StyleShare>(style_count);
    styles.fades = scratch.take<StyleMix::Fade>(style_count);
}

Walker::Walker(const ModelData& model, const Trunk& trunk, int style)
    : model_(model),
      arrays_(model, next_.root, ground),
      settings{.sampling = model.sampling},
      styles(model, style, arrays_.styles),
      overrides(model),
      gaze(trunk),
      last_{{}, arrays_.poses[0]},
      next_{{}, arrays_.poses[1]},
      variation_(model, arrays_.variation),
      rig_(model) {}

LocomotionStep Walker::locomotion_step(Rows spare) {
    return {model_, rig_,  settings,  ground,          styles, variation_, random_,       foot_lock_,
            last_,  next_, overrides, arrays_.history, spare,  span_,      step_seconds()};
}

NetworkState Walker::network_state(const Controls& controls, Rows spare) {
    NetworkState state{styles.dense_applied(), std::span(controls).first(model_.control_count),
                       settings.sampling,      &random_,
                       arrays_.history,        arrays_.memory,
                       arrays_.hidden_activity};
    state.styles_in_use = styles.applied();
    overrides.give_to(model_, spare[0], state);
    return state;
}

void Walker::restart(std::uint64_t seed, Scratch scratch) {
    styles.settle();
    gaze.let_go();
    random_ = Random(seed);
    variation_.restart(styles.applied(), random_);
    span_ = 1;
    const int longest_lead_in = locomotion().restart(locomotion_step());
    std::fill(arrays_.memory.begin(), arrays_.memory.end(), 0.0F);
    Scratch rest = scratch;
    const Rows spare = rest.take_rows(1, spare_columns(model_));
    model_.network->start(network_state({}, spare), rest);
    release_feet();
    lock_strength_ = Eased(settings.foot_lock ? 1 : 0);
    next_ = {{}, next_.pose};

    const Ground hosts_ground = std::exchange(ground, {});
    const int hosts_interval = std::exchange(settings.interval, 1);
    // A model with moves has starts all round its cycle. Any other needs a lead-in of random length.
    beat_ = model_.has_named_controls() ? random_.below(kBeats) : 0;
    Walker* const self = this;
    const int steps = model_.has_named_controls() ? longest_lead_in : 1 + random_.below(longest_lead_in);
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
    locomotion().carry(from, to);
}

void Walker::teleport(const Placement& from, const Placement& to) {
    carry(from, to);
    locomotion().teleport(next_);
}

void Walker::release_feet() {
    foot_lock_ = {};
    locomotion().release_feet();
}

int Walker::coming_span() const {
    if (settings.interval == 1 || !locomotion().can_skip_frames(model_, styles)) return 1;
    return settings.interval - beat_ % settings.interval;
}

void Walker::prepare() {
    std::swap(last_, next_);
    const int last_span = std::exchange(span_, coming_span());
    beat_ = (beat_ + span_) % kBeats;
    locomotion().plan(locomotion_step(), last_span);
}

bool Walker::claim_network_step(int steps_taken, Rows spare, Controls& controls, NetworkState& state) {
    if (!locomotion().write_controls(locomotion_step(spare), steps_taken, controls)) return false;
    state = network_state(controls, spare);
    return true;
}

PoseJob Walker::move(Rows spare) {
    const LocomotionStep step = locomotion_step(spare);
    const RootMove moved = locomotion().move_root(step);
    PoseJob job{.pose = next_.pose.data()};
    if (model_.has_contacts) {
        const float strength = lock_strength_.follow(settings.foot_lock ? 1 : 0, kSettingLag, step.dt);
        if (strength > 0) {
            foot_lock_.step = {moved.step.travel, moved.step.turn, next_.contact, moved.standing, strength, step.dt};
            job.lock = &foot_lock_;
        } else {
            release_feet();
        }
    }
    locomotion().describe_pose(step, job);
    return job;
}

}  // namespace saunter::core
