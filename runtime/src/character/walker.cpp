#include "character/walker.hpp"

#include <utility>

namespace saunter::core {
namespace {

constexpr float kSettingLag = 0.15F;

constexpr float kPullSeconds = 0.3F;
constexpr float kClimbLag = 0.25F;

constexpr float kWarmUpSeconds = 1.5F;

}  // namespace

Walker::Walker(const ModelData& model, int style)
    : settings{.sampling = model.sampling},
      styles(model, style),
      model_(model),
      dt_(1 / model.frame_rate),
      generator_(*model.network, model.shape()),
      variation_(model),

      raw_(model.layout.means.size()),
      foot_lock_(model) {}

void Walker::restart(std::uint64_t seed, Frame& frame) {
    const Style& style = model_.styles[styles.strongest()];
    generator_.set_history(style.start_history);
    styles.settle();
    random_ = Random(seed);
    variation_.restart(random_);
    clock_ = GaitClock(style.start_phase);
    foot_lock_.release();
    lock_strength_ = Eased(settings.foot_lock ? 1 : 0);
    frame.root = {};
    frame.contact = {};
    steering.restart(frame.root, styles.gait().natural_speed);
    climb_ = Eased(0);

    // A lead-in of random length, so that a crowd does not set off in step.
    const Ground hosts_ground = std::exchange(ground, {});
    const int steps = 1 + random_.below(static_cast<int>(kWarmUpSeconds * model_.frame_rate));
    for (int i = 0; i < steps; ++i) step(frame, frame);
    ground = hosts_ground;
    frame.root = {};
    teleport(frame.root);
}

void Walker::teleport(const Placement& root) {
    steering.teleport(root);
    climb_ = Eased(0);
}

float Walker::top_speed() const { return chooses_gait() ? styles.top_speed() : styles.gait().max_speed(); }

void Walker::update_controls(const Frame& last) {
    // Slowing down, it keeps the faster gait until it has really slowed.
    if (chooses_gait() && steering.has_speed_command()) {
        styles.choose_gait(std::max(glm::length(steering.wanted_velocity()), steering.speed()));
    }
    styles.advance(dt_);

    steering.plan(last.root, styles.gait(), top_speed(), dt_);

    const GaitClock::Feet feet{std::min(last.contact[0], last.contact[1]) > 0.5F, foot_lock_.strain()};
    clock_.advance(styles.gait(), styles.gait_share(), steering, feet, variation_.tempo(), dt_, controls_);
    variation_.advance(styles.applied(), controls_.phase, styles.gait().cadence * controls_.tempo, settings.variation,
                       dt_, random_);
    controls_.variation = variation_.units();
}

float Walker::climb(const Placement& root, const Vec3& velocity) {
    // Looking ahead by the lag keeps the root on a slope, and rounds off steps.
    float rise = ground.under(root, velocity * kClimbLag).height;
    if (ground.is_level() && steering.is_following()) rise = static_cast<float>(host_height - root.position.y);
    const float step = climb_.follow(rise, ground.is_level() ? 0 : kClimbLag, dt_);
    climb_.shift(-step);
    return step;
}

void Walker::step(const Frame& last, Frame& next) {
    update_controls(last);
    std::array<float, Controls::kCount> controls{};
    controls_.write(controls);
    const auto features =
        generator_.step(styles.applied(), std::span(controls).first(model_.control_count), settings.sampling, random_);
    DecodedFrame decoded = model_.layout.decode(features, raw_, next.pose);
    if (styles.gait_share() == 0) {
        // With no steering to hold it, an idle's root would creep away from its planted feet.
        const RootStep pull = foot_lock_.pull();
        decoded.step.travel += pull.travel * (dt_ / kPullSeconds);
        decoded.step.turn += pull.turn * (dt_ / kPullSeconds);
    }

    RootStep moved = steering.correct(last.root, decoded.step, controls_.stepping, styles.gait_share(), dt_);
    next.root = last.root;
    next.root.advance(moved);
    moved.travel.y = climb(next.root, moved.travel / dt_);
    next.root.position.y += moved.travel.y;
    next.phase = controls_.phase;
    if (!model_.has_contacts) return;

    const float standing = styles.gait_share() - controls_.stepping;
    for (int side = 0; side < 2; ++side) next.contact[side] = firm_contact(std::max(decoded.contact[side], standing));
    const float strength = lock_strength_.follow(settings.foot_lock ? 1 : 0, kSettingLag, dt_);
    if (strength > 0) {
        foot_lock_.apply(next.root, moved, ground, next.contact, standing, strength, dt_, next.pose);
    } else {
        foot_lock_.release();
    }
}

}  // namespace saunter::core
