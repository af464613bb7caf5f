#include "character/animator.hpp"

namespace saunter::core {
namespace {

constexpr float kLongestUpdate = 1;
constexpr float kFarthest = 1e7F;  // metres; squares of anything nearer stay finite

bool is_usable(const Vec3& v) { return is_finite(v) && glm::length(v) < kFarthest; }
float within_reason(float rate) { return limited(rate, -kFarthest, kFarthest); }

}  // namespace

Animator::Animator(std::shared_ptr<const ModelData> model, std::shared_ptr<const Retargeter> retargeter, int style,
                   std::uint64_t seed)
    : model_(std::move(model)),
      retargeter_(std::move(retargeter)),
      joint_count_(skeleton().size()),
      scale_(retargeter_ ? retargeter_->scale() : 1),
      walker_(*model_, style),
      seed_(seed) {
    const size_t needed = max(output_scratch_bytes(), step_scratch_bytes(*model_, 1));
    if (needed > kStackScratchBytes) own_scratch_.resize(needed);
    reset();
}

Placement Animator::to_model(const Vec3& position, float heading) const {
    return {glm::dvec3(position) / static_cast<double>(scale_), std::remainder(heading, 2 * kPi)};
}

Transform Animator::to_host(const Placement& placement) const {
    return {Vec3(placement.position * static_cast<double>(scale_)), about_up(placement.heading)};
}

void Animator::steer(const Vec3& velocity) {
    if (!is_finite(velocity)) return;
    follows_host_ = false;
    // A huge one is shortened, so that its square is finite.
    walker_.steering.steer(velocity / (scale_ * max(1.0F, max(abs(velocity.x), abs(velocity.z)) / kFarthest)));
}

void Animator::drive(float speed, float turn_rate) {
    if (!std::isfinite(speed) || !std::isfinite(turn_rate)) return;
    follows_host_ = false;
    walker_.steering.drive(within_reason(speed) / scale_, turn_rate);
}

void Animator::walk_to(const Vec3& point, float speed) {
    if (!is_usable(point) || !std::isfinite(speed)) return;
    follows_host_ = false;
    walker_.steering.walk_to(to_model(point, 0).position, within_reason(speed) / scale_);
}

void Animator::follow(const Vec3& position, float heading) {
    if (!is_usable(position) || !std::isfinite(heading)) return;
    follows_host_ = true;
    host_root_ = to_model(position, heading);
}

void Animator::teleport(const Vec3& position, float heading) {
    if (!is_usable(position) || !std::isfinite(heading)) return;
    host_root_ = to_model(position, heading);
    walker_.teleport(root_, host_root_);
    velocity_ = turned(velocity_, host_root_.heading - root_.heading);
    root_ = host_root_;
    root_motion_ = {};
}

void Animator::reset() {
    with_scratch([&](Scratch scratch) { walker_.restart(seed_, scratch); });
    const Frame& frame = walker_.next();
    lead_ = 0;
    root_ = frame.root;
    root_motion_ = {};
    velocity_ = kForward * walker_.steering.speed();
    follows_host_ = false;
    foot_down_ = {frame.contact[0] > 0.5F, frame.contact[1] > 0.5F};
    footstep_count_ = 0;
}

void Animator::set_ground(saunter_ground_fn function, void* user) {
    walker_.terrain.ground = Ground(function, user, scale_);
}

void Animator::update(float dt) {
    begin_update(dt);
    Walker* const walker = &walker_;
    while (claim_due_step()) {
        with_scratch([&](Scratch scratch) { step_together({&walker, 1}, scratch); });
        stepped();
    }
    end_update();
}

void Animator::begin_update(float dt) {
    dt_ = limited(dt, 0.0F, kLongestUpdate);
    lead_ -= dt_ * model_->frame_rate;
}

Vec3 Animator::velocity_to(const Placement& to) const { return Vec3(to.position - root_.position) / max(dt_, 1e-6F); }

bool Animator::claim_due_step() {
    if (lead_ >= -kStepTolerance) return false;
    const auto span = static_cast<float>(walker_.coming_span());
    lead_ += span;
    if (follows_host_) {
        Placement at_step = host_root_;
        const Vec3 velocity = velocity_to(at_step);
        at_step.position += glm::dvec3(velocity * min(lead_ / model_->frame_rate, dt_ * span));
        walker_.steering.follow(at_step, velocity);
        walker_.host_height = at_step.position.y;
    }
    return true;
}

void Animator::end_update() {
    root_motion_ = {};
    if (dt_ == 0) return;
    const Placement now = follows_host_ ? host_root_ : body_root();
    root_motion_ = root_.step_to(now);
    velocity_ = velocity_to(now);
    root_ = now;
}

Vec3 Animator::ball_of(int side, const Frame& frame) const {
    const Foot& foot = model_->feet[side];
    return foot.ball_at(model_->skeleton.world_of(foot.leg.ankle, frame.pose));
}

void Animator::stepped() {
    const Frame& frame = walker_.next();
    for (int side = 0; side < 2; ++side) {
        const bool was_down = foot_down_[side];
        foot_down_[side] = frame.contact[side] > (was_down ? 0.1F : 0.6F);
        if (was_down || !foot_down_[side] || !model_->has_contacts) continue;
        Vec3 point = ball_of(side, frame);
        point.y = walker_.terrain.ground.under(frame.root, point).height;
        if (footstep_count_ == kFootstepsKept) poll_footstep();
        footsteps_[(first_footstep_ + footstep_count_++) % kFootstepsKept] = {
            side == 1, Vec3(frame.root.to_world(point)) * scale_};
    }
}

std::optional<saunter_footstep> Animator::poll_footstep() {
    if (footstep_count_ == 0) return std::nullopt;
    const Footstep& oldest = footsteps_[first_footstep_];
    first_footstep_ = (first_footstep_ + 1) % kFootstepsKept;
    --footstep_count_;
    return saunter_footstep{sizeof(saunter_footstep), oldest.is_right ? 1 : 0, to_c(oldest.position)};
}

Transform Animator::trail() const {
    Transform offset = root_.step_to(body_root()).transform();
    offset.translation *= scale_;
    return offset;
}

saunter_state Animator::state() const {
    const Frame& last = walker_.last();
    const Frame& next = walker_.next();
    const Gait& gait = walker_.styles.gait();
    const float phase = last.phase + share() * wrap_angle(2 * kPi * (next.phase - last.phase)) / (2 * kPi);

    saunter_state state{sizeof(saunter_state)};
    state.root = to_c(to_host(root_));
    state.root_motion = to_c(Transform{root_motion_.travel * scale_, about_up(root_motion_.turn)});
    state.heading = root_.heading;
    state.velocity = to_c(velocity_ * scale_);
    state.wanted_velocity = to_c(walker_.steering.wanted_velocity() * scale_);
    state.natural_speed = gait.natural_speed * scale_;
    state.max_speed = walker_.top_speed() * scale_;
    state.max_turn_rate = gait.max_turn_rate();
    state.gait_phase = phase - std::floor(phase);
    state.standing = walker_.is_standing() ? 1 : 0;
    for (size_t side = 0; side < model_->feet.size(); ++side) {
        const auto ball = [&](const Frame& frame) {
            return Vec3(frame.root.to_world(ball_of(static_cast<int>(side), frame)));
        };
        state.foot_contact[side] = limited(mixed(last.contact[side], next.contact[side], share()), 0.0F, 1.0F);
        state.foot_position[side] = to_c(glm::mix(ball(last), ball(next), share()) * scale_);
    }
    return state;
}

}  // namespace saunter::core
