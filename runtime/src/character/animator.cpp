#include "character/animator.hpp"

#include <utility>

namespace saunter::core {
namespace {

constexpr float kLongestUpdate = 1;
constexpr float kSettlingSeconds = 2.5F;  // to stop from a sprint, and bring the feet together
constexpr float kSettledSpeed = 0.2F;     // m/s
constexpr float kFarthest = 1e7F;         // metres; squares of anything nearer stay finite

bool is_usable(const Vec3& v) { return is_finite(v) && glm::length(v) < kFarthest; }
float within_reason(float rate) { return limited(rate, -kFarthest, kFarthest); }

/// At the model's size. A huge one is shortened, so that its square is finite.
Vec3 shortened(const Vec3& velocity, float scale) {
    return velocity / (scale * max(1.0F, max(abs(velocity.x), abs(velocity.z)) / kFarthest));
}

}  // namespace

Animator::Animator(std::shared_ptr<const ModelData> model, std::shared_ptr<const Retargeter> retargeter,
                   const Trunk& trunk, int style, std::uint64_t seed)
    : model_(std::move(model)),
      retargeter_(std::move(retargeter)),
      joint_count_(skeleton().size()),
      scale_(retargeter_ ? retargeter_->scale() : 1),
      walker_(*model_, trunk, style),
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

Locomotion& Animator::steered() {
    follows_host_ = false;
    return walker_.locomotion();
}

void Animator::steer(const Vec3& velocity) {
    if (is_finite(velocity)) steered().steer(shortened(velocity, scale_));
}

void Animator::move(const Vec3& velocity, float facing) {
    if (!is_finite(velocity) || !std::isfinite(facing)) return;
    steered().move(shortened(velocity, scale_), std::remainder(facing, 2 * kPi));
}

void Animator::drive(float speed, float turn_rate) {
    if (!std::isfinite(speed) || !std::isfinite(turn_rate)) return;
    steered().drive(within_reason(speed) / scale_, turn_rate);
}

void Animator::walk_to(const Vec3& point, float speed) {
    if (!is_usable(point) || !std::isfinite(speed)) return;
    steered().walk_to(to_model(point, 0).position, within_reason(speed) / scale_);
}

void Animator::follow_host(const Vec3& position, float heading, const std::optional<Vec3>& velocity, bool is_airborne) {
    if (!is_usable(position) || !std::isfinite(heading)) return;
    if (!std::exchange(follows_host_, true)) host_.restart(root_, velocity_);
    host_.report(to_model(position, heading), velocity, is_airborne);
}

void Animator::follow(const Vec3& position, float heading) { follow_host(position, heading, std::nullopt, false); }

void Animator::follow_body(const saunter_body& body) {
    const Vec3 velocity = from_c(body.velocity);
    if (is_usable(velocity)) follow_host(from_c(body.position), body.facing, velocity / scale_, body.airborne != 0);
}

void Animator::look_at(const Vec3& point, float weight) {
    if (std::isnan(weight) || (weight > 0 && !is_usable(point))) return;
    walker_.gaze.look_at(to_model(weight > 0 ? point : Vec3(0), 0).position, limited(weight, 0.0F, 1.0F));
}

void Animator::carry(const Vec3& displacement, float turn) {
    if (!is_usable(displacement) || !std::isfinite(turn)) return;
    const Placement by = to_model(displacement, turn);
    const Placement to{root_.position + by.position, wrap_angle(root_.heading + by.heading)};
    walker_.carry(root_, to);
    host_.carry(root_, to);
    root_ = to;
}

void Animator::teleport(const Vec3& position, float heading) {
    if (!is_usable(position) || !std::isfinite(heading)) return;
    const Placement to = to_model(position, heading);
    walker_.teleport(root_, to);
    velocity_ = turned(velocity_, to.heading - root_.heading);
    host_.restart(to, velocity_);
    root_ = to;
    root_motion_ = {};
    has_teleported_ = true;
}

void Animator::reset() {
    with_scratch([&](Scratch scratch) { walker_.restart(seed_, scratch); });
    const Frame& frame = walker_.next();
    lead_ = 0;
    root_ = {};
    root_motion_ = {};
    velocity_ = walker_.locomotion().velocity();
    follows_host_ = has_teleported_ = false;
    foot_down_ = {frame.contact[0] > 0.5F, frame.contact[1] > 0.5F};
    footsteps_.count = events_.count = 0;
}

void Animator::set_ground(saunter_ground_fn function, void* user) { walker_.ground = Ground(function, user, scale_); }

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
    if (follows_host_) host_.advance(dt_);
    // A respawn arrives standing, so the steps that bring it to rest are taken before it is seen.
    is_settling_ = has_teleported_ && follows_host_ && host_.is_at_rest() &&
                   glm::length(walker_.locomotion().velocity()) > kSettledSpeed;
    if (is_settling_) {
        lead_ -= kSettlingSeconds * model_->frame_rate;
        host_.come_to_rest();
    }
    if (dt_ > 0 || is_settling_) has_teleported_ = false;
}

Vec3 Animator::velocity_to(const Placement& to) const { return Vec3(to.position - root_.position) / max(dt_, 1e-6F); }

bool Animator::claim_due_step() {
    if (lead_ >= -kStepTolerance) return false;
    const auto span = static_cast<float>(walker_.coming_span());
    lead_ += span;
    if (follows_host_) walker_.locomotion().follow(host_.body_after(min(lead_ / model_->frame_rate, dt_ * span)));
    return true;
}

void Animator::end_update() {
    root_motion_ = {};
    if (dt_ == 0) return;
    Placement now = follows_host_ ? host_.place() : body_root();
    if (!follows_host_ && model_->has_named_controls()) {
        const float facing = walker_.last().facing;
        now.heading = wrap_angle(now.heading + facing + share() * wrap_angle(walker_.next().facing - facing));
    }
    root_motion_ = root_.step_to(now);
    velocity_ = velocity_to(now);
    root_ = now;
}

Placement Animator::body_root() const {
    Placement body = blend(walker_.last().root, walker_.next().root, share());
    // A fall is too fast to be a step of the model behind.
    if (follows_host_ && (walker_.last().is_airborne || walker_.next().is_airborne)) body.position.y = host_.height();
    return body;
}

Vec3 Animator::ball_of(int side, const Frame& frame) const {
    const Foot& foot = model_->feet[side];
    return foot.ball_at(model_->skeleton.world_of(foot.leg.ankle, frame.pose));
}

void Animator::stepped() {
    const Frame& frame = walker_.next();
    const Frame& last = walker_.last();
    const bool jumps_again = frame.vertical_speed > max(last.vertical_speed, 0.0F) + kJumpSpeed;
    if (!is_settling_ && (frame.is_airborne != last.is_airborne || jumps_again)) {
        const float speed = frame.is_airborne ? frame.vertical_speed : -last.vertical_speed;
        events_.push({!frame.is_airborne, to_host(frame.root).translation, speed * scale_});
    }
    for (int side = 0; side < 2; ++side) {
        const bool was_down = foot_down_[side];
        foot_down_[side] = frame.contact[side] > (was_down ? 0.1F : 0.6F);
        if (was_down || !foot_down_[side] || !model_->has_contacts || is_settling_) continue;
        Vec3 point = ball_of(side, frame);
        point.y = walker_.ground_height(side, point);
        footsteps_.push({side == 1, Vec3(frame.root.to_world(point)) * scale_});
    }
}

std::optional<saunter_footstep> Animator::poll_footstep() {
    const std::optional<Footstep> oldest = footsteps_.pop();
    if (!oldest) return std::nullopt;
    return saunter_footstep{sizeof(saunter_footstep), oldest->is_right ? 1 : 0, to_c(oldest->position)};
}

std::optional<saunter_event> Animator::poll_event() {
    const std::optional<Event> oldest = events_.pop();
    if (!oldest) return std::nullopt;
    const saunter_event_kind kind = oldest->is_landing ? SAUNTER_EVENT_LANDING : SAUNTER_EVENT_TAKE_OFF;
    return saunter_event{sizeof(saunter_event), kind, to_c(oldest->position), oldest->speed};
}

Transform Animator::trail() const {
    Transform offset = root_.step_to(body_root()).transform();
    offset.translation *= scale_;
    return offset;
}

saunter_state Animator::state() const {
    const Frame& last = walker_.last();
    const Frame& next = walker_.next();
    const Limits limits = walker_.limits();
    const float phase = last.phase + share() * wrap_angle(2 * kPi * (next.phase - last.phase)) / (2 * kPi);

    saunter_state state{sizeof(saunter_state)};
    state.root = to_c(to_host(root_));
    state.root_motion = to_c(Transform{root_motion_.travel * scale_, about_up(root_motion_.turn)});
    state.heading = root_.heading;
    state.velocity = to_c(velocity_ * scale_);
    state.wanted_velocity = to_c(limits.wanted_velocity * scale_);
    state.natural_speed = walker_.styles.gait().natural_speed * scale_;
    state.max_speed = limits.top_speed * scale_;
    state.max_turn_rate = limits.top_turn_rate;
    state.gait_phase = phase - std::floor(phase);
    state.standing = walker_.is_standing() ? 1 : 0;
    state.airborne = next.is_airborne ? 1 : 0;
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
