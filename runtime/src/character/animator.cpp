#include "character/animator.hpp"

namespace saunter::core {
namespace {

constexpr float kLongestUpdate = 1;
constexpr float kStepTolerance = 1e-3F;  // so that a host at the model's own rate gets whole steps
constexpr float kFarthest = 1e7F;        // metres; squares of anything nearer stay finite

bool is_usable(const Vec3& v) { return is_finite(v) && glm::length(v) < kFarthest; }

}  // namespace

Animator::Animator(std::shared_ptr<const ModelData> model, std::shared_ptr<const Retargeter> retargeter, int style,
                   std::uint64_t seed)
    : model_(std::move(model)),
      retargeter_(std::move(retargeter)),
      scale_(retargeter_ ? retargeter_->scale() : 1),
      seed_(seed),
      walker_(*model_, style),
      pose_(model_->skeleton.size()) {
    last_.pose = next_.pose = pose_;
    if (retargeter_) {
        target_pose_.resize(retargeter_->target().size());
        scratch_.resize(retargeter_->scratch_size());
    }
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
    host_root_.reset();
    walker_.steering.steer(velocity / scale_);
}

void Animator::drive(float speed, float turn_rate) {
    if (!std::isfinite(speed) || !std::isfinite(turn_rate)) return;
    host_root_.reset();
    walker_.steering.drive(speed / scale_, turn_rate);
}

void Animator::walk_to(const Vec3& point, float speed) {
    if (!is_usable(point) || !std::isfinite(speed)) return;
    host_root_.reset();
    walker_.steering.walk_to(to_model(point, 0).position, speed / scale_);
}

void Animator::follow(const Vec3& position, float heading) {
    if (is_usable(position) && std::isfinite(heading)) host_root_ = to_model(position, heading);
}

void Animator::teleport(const Vec3& position, float heading) {
    if (!is_usable(position) || !std::isfinite(heading)) return;
    const Placement from = root_;
    root_ = to_model(position, heading);
    for (Frame* frame : {&last_, &next_}) {
        const RootStep offset = from.step_to(frame->root);
        frame->root = root_;
        frame->root.advance(offset);
    }
    if (host_root_) host_root_ = root_;
    walker_.teleport(next_.root);
    root_motion_ = {};
}

void Animator::reset() {
    walker_.restart(seed_, next_);
    last_ = next_;
    lead_ = 0;
    root_ = next_.root;
    root_motion_ = {};
    velocity_ = kForward * walker_.steering.speed();
    host_root_.reset();
    foot_down_ = {next_.contact[0] > 0.5F, next_.contact[1] > 0.5F};
    footstep_count_ = 0;
}

void Animator::set_ground(saunter_ground_fn function, void* user) { walker_.ground = Ground(function, user, scale_); }

void Animator::update(float dt) {
    root_motion_ = {};
    if (!(dt > 0)) return;
    dt = std::min(dt, kLongestUpdate);
    const Placement before = root_;
    const auto velocity_to = [&](const Placement& to) {
        return Vec3(to.position - before.position) / std::max(dt, 1e-6F);
    };

    lead_ -= dt * model_->frame_rate;
    while (lead_ < -kStepTolerance) {
        lead_ += 1;
        if (host_root_) {
            Placement at_step = *host_root_;
            const Vec3 velocity = velocity_to(at_step);
            at_step.position += glm::dvec3(velocity * std::min(lead_ / model_->frame_rate, dt));
            walker_.steering.follow(at_step, velocity);
            walker_.host_height = at_step.position.y;
        }
        step();
    }
    root_ = host_root_.value_or(body_root());
    root_motion_ = before.step_to(root_);
    velocity_ = velocity_to(root_);
}

void Animator::step() {
    std::swap(last_, next_);
    walker_.step(last_, next_);
    if (model_->has_contacts) note_footsteps();
}

Vec3 Animator::ball_of(int side, const Frame& frame) const {
    const Foot& foot = model_->feet[side];
    return foot.ball_at(model_->skeleton.world_of(foot.leg.ankle, frame.pose));
}

void Animator::note_footsteps() {
    for (int side = 0; side < 2; ++side) {
        const bool was_down = foot_down_[side];
        foot_down_[side] = next_.contact[side] > (was_down ? 0.1F : 0.6F);
        if (was_down || !foot_down_[side]) continue;
        Vec3 point = ball_of(side, next_);
        point.y = walker_.ground.under(next_.root, point).height;
        if (footstep_count_ == kFootstepsKept) poll_footstep();
        footsteps_[(first_footstep_ + footstep_count_++) % kFootstepsKept] = {
            sizeof(saunter_footstep), side, to_c(Vec3(next_.root.to_world(point)) * scale_)};
    }
}

std::optional<saunter_footstep> Animator::poll_footstep() {
    if (footstep_count_ == 0) return std::nullopt;
    const saunter_footstep oldest = footsteps_[first_footstep_];
    first_footstep_ = (first_footstep_ + 1) % kFootstepsKept;
    --footstep_count_;
    return oldest;
}

std::span<const Transform> Animator::local_pose() const {
    if (lead_ <= kStepTolerance) {
        pose_ = next_.pose;
    } else {
        for (size_t j = 0; j < pose_.size(); ++j) pose_[j] = blend(last_.pose[j], next_.pose[j], 1 - lead_);
    }
    if (retargeter_) retargeter_->apply(pose_, target_pose_, scratch_);
    const std::span<Transform> pose = retargeter_ ? target_pose_ : pose_;
    if (walker_.steering.is_following()) {
        // The body trails a host's root a little, which keeps the feet planted through its abrupt moves.
        Transform trail = root_.step_to(body_root()).transform();
        trail.translation *= scale_;
        for (size_t j = 0; j < pose.size(); ++j) {
            if (skeleton().parents[j] < 0) pose[j] = trail * pose[j];
        }
    }
    return pose;
}

std::span<const Transform> Animator::world_pose() const {
    local_pose();
    const std::span<Transform> pose = retargeter_ ? target_pose_ : pose_;
    const Transform root = to_host(root_);
    for (size_t j = 0; j < pose.size(); ++j) {
        const int parent = skeleton().parents[j];
        pose[j] = (parent < 0 ? root : pose[parent]) * pose[j];
    }
    return pose;
}

saunter_state Animator::state() const {
    const float share = 1 - lead_;
    const Gait& gait = walker_.styles.gait();
    const float phase = last_.phase + share * wrap_angle(2 * kPi * (next_.phase - last_.phase)) / (2 * kPi);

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
        state.foot_contact[side] = std::clamp(glm::mix(last_.contact[side], next_.contact[side], share), 0.0F, 1.0F);
        state.foot_position[side] = to_c(glm::mix(ball(last_), ball(next_), share) * scale_);
    }
    return state;
}

}  // namespace saunter::core
