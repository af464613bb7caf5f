#include "character/foot_lock.hpp"

namespace saunter::core {
namespace {

// Lengths are shares of the leg's.
constexpr float kMaxOffset = 0.35F;  // further than this, a planted foot is dragged
constexpr float kStrainedOffset = 0.14F;
constexpr float kMaxDrop = 0.3F;
constexpr float kSlackFrom = 0.93F;
constexpr float kSlackTo = 0.975F;
constexpr float kCushion = 0.02F;
constexpr float kHardestBraking = 40;  // a second, each second
constexpr float kMaxTwist = 0.7F;
constexpr float kStrainedTwist = 0.5F;
constexpr float kReleaseRate = 16;  // 1/s
constexpr float kCrouch = 0.85F;    // of the way down to the lower foot's ground
constexpr float kCrouchLag = 0.12F;
constexpr float kSinkLag = 0.08F;
constexpr float kDropLag = 0.1F;
constexpr float kSinkingLag = 0.02F;

/// Critically damped return to zero: the change over this step, given the change over the last.
template <class T>
T melt(const T& value, const T& rate, float dt) {
    const float k = kReleaseRate * dt;
    return (rate - value * (k * k)) / ((1 + k) * (1 + k));
}

/// A leg that trails in the air stays bent, and gives up some of the way to its target: uphill, the ground would
/// pull it straight, and it would snap as it came forward. `own_stretch` is the model's, from hip to ankle.
Vec3 slackened(const Vec3& target, const Vec3& hip, float own_stretch, float length, float airborne) {
    const float stretch = glm::distance(target, hip);
    const float start = std::max(own_stretch, kSlackFrom * length);
    if (stretch <= start) return target;
    const float room = std::max(kSlackTo * length - start, 0.003F * length);
    const float excess = stretch - start - room * (1 - std::exp((start - stretch) / room));
    const float trailing = smooth_step(0, 0.15F * length, hip.z - target.z);
    return glm::mix(target, hip, airborne * trailing * excess / stretch);
}

}  // namespace

FootLock::FootLock(const ModelData& model) : model_(&model) {
    const Skeleton& skeleton = model.skeleton;
    for (size_t side = 0; side < model.feet.size(); ++side) {
        const Leg& leg = model.feet[side].leg;
        leg_length_ = leg_length(skeleton, leg, skeleton.rest);
        for (int j = 1; j < skeleton.size(); ++j) {
            if (skeleton.parents[j] == leg.toe) toe_tips_[side] = j;
        }
    }
}

float FootLock::strain() const {
    float most = 0;
    for (const Hold& hold : holds_)
        most = std::max(
            {most, glm::length(hold.offset) / (kStrainedOffset * leg_length_), std::abs(hold.twist) / kStrainedTwist});
    return most;
}

Transform FootLock::pin(const Foot& foot, Hold& hold, const Transform& ankle, const RootStep& step, float contact,
                        float dt) const {
    const auto twisted = [&](const Transform& from) {
        return turned_about(from, from * foot.toe_joint(), about_up(hold.twist));
    };
    const Transform back = inverse(step.transform());
    const Transform before = twisted(back * hold.last_ankle);

    const float spin = wrap_angle(foot.yaw(ankle) + step.turn - foot.yaw(hold.last_ankle));
    hold.twist_rate = glm::mix(melt(hold.twist, hold.twist_rate, dt), -spin, contact);
    hold.twist = std::clamp(hold.twist + hold.twist_rate, -kMaxTwist, kMaxTwist);
    Transform held = twisted(ankle);

    hold.offset = back.rotation * hold.offset;
    hold.offset_rate = back.rotation * hold.offset_rate;
    // A foot that lands fast is braked over a few frames.
    const Vec3 change =
        glm::mix(melt(hold.offset, hold.offset_rate, dt), -foot.slide(before, held), contact) - hold.offset_rate;
    hold.offset_rate += change / std::max(1.0F, glm::length(change) / (kHardestBraking * leg_length_ * dt * dt));
    const Vec3 last_offset = hold.offset;
    hold.offset += hold.offset_rate;
    hold.offset /= std::max(1.0F, glm::length(hold.offset) / (kMaxOffset * leg_length_));
    hold.offset_rate = hold.offset - last_offset;
    if (glm::length(hold.offset) + std::abs(hold.twist) < 1e-7F) hold.offset = Vec3(hold.twist = 0);
    held.translation += hold.offset;

    // The floor stops the sole through a cushion, since a hard stop would jolt the knee.
    const float cushion = kCushion * leg_length_;
    const float height = foot.sole_height(held);
    const float sunk = height - hold.sink.follow(contact * (height + cushion), kSinkLag, dt);
    const float depth = std::max(cushion - std::abs(sunk), 0.0F);
    held.translation.y += std::max(sunk, 0.0F) + depth * depth / (4 * cushion) - height;
    return held;
}

void FootLock::lift_toes(const Foot& foot, int tip, const Transform& ankle, std::span<Transform> pose) const {
    const int toe = foot.leg.toe;
    if (tip == kNoJoint || model_->skeleton.parents[toe] != foot.leg.ankle) return;
    const Quat toe_rotation = ankle.rotation * pose[toe].rotation;
    const Vec3 toes = toe_rotation * pose[tip].translation;
    const float length = glm::length(toes);
    const float rise = std::min(foot.toe_height / 2 - (ankle * pose[toe].translation).y, 0.0F);
    if (toes.y >= rise || length < 1e-3F) return;
    const Vec3 level = direction_or(on_ground(toes), kForward);
    const Vec3 lifted = level * std::sqrt(std::max(length * length - rise * rise, 0.0F)) + kUp * rise;
    const Quat lift = rotation_between(toes / length, direction_or(lifted, level));
    pose[toe].rotation = glm::normalize(glm::conjugate(ankle.rotation) * lift * toe_rotation);
}

void FootLock::apply(const Placement& root, const RootStep& step, const Ground& ground,
                     const std::array<float, 2>& contact, float standing, float strength, float dt,
                     std::span<Transform> pose) {
    const Skeleton& skeleton = model_->skeleton;
    std::array<Transform, 2> targets;
    std::array<float, 2> own_stretch{};
    float lowest_ground = 0;
    for (int side = 0; side < 2; ++side) {
        const Foot& foot = model_->feet[side];
        Hold& hold = holds_[side];
        Transform ankle = skeleton.world_of(foot.leg.ankle, pose);
        ankle.rotation = blend(ankle.rotation, about_up(foot.yaw(ankle)) * foot.flat, standing * strength);
        if (!started_) hold.last_ankle = step.transform() * ankle;
        Transform target = pin(foot, hold, ankle, step, contact[side] * strength, dt);
        lift_toes(foot, toe_tips_[side], target, pose);
        if (!ground.is_level()) {
            target = hold.ground.apply(foot, target, contact[side], root, step, ground, dt);
            lowest_ground = std::min(lowest_ground, hold.ground.lowest_ground());
        }
        hold.last_ankle = ankle;
        own_stretch[side] = glm::distance(skeleton.world_of(foot.leg.hip, pose).translation, ankle.translation);
        targets[side] = blend(ankle, target, strength);
    }
    started_ = true;
    pose[0].translation.y -=
        crouch_.follow(std::min(-kCrouch * strength * lowest_ground, kMaxDrop * leg_length_), kCrouchLag, dt);

    float drop = 0;
    for (int side = 0; side < 2; ++side) {
        const Foot& foot = model_->feet[side];
        const Vec3 hip = skeleton.world_of(foot.leg.hip, pose).translation;
        const float roll = foot.push_off_roll(targets[side], hip, leg_length(skeleton, foot.leg, pose));
        targets[side] = foot.rolled(targets[side], holds_[side].roll.follow(strength * roll, kSinkLag, dt));
        drop = std::max(drop, drop_to_reach(skeleton, foot.leg, targets[side].translation, pose));
    }
    // It sinks sooner than it rises: a pelvis that lagged would pull a knee straight, and the knee would snap back.
    drop = std::min(drop, kMaxDrop * leg_length_);
    pelvis_drop_.shift(std::max(drop - pelvis_drop_.value(), 0.0F) * dt / (kSinkingLag + dt));
    pose[0].translation.y -= pelvis_drop_.follow(drop, kDropLag, dt);
    for (int side = 0; side < 2; ++side) {
        const Foot& foot = model_->feet[side];
        const Vec3 hip = skeleton.world_of(foot.leg.hip, pose).translation;
        targets[side].translation = slackened(targets[side].translation, hip, own_stretch[side], leg_length_,
                                              holds_[side].airborne.follow(1 - contact[side], kSinkLag, dt));
        reach_with_leg(skeleton, foot.leg, foot.knee_axis, targets[side], pose);
    }
}

}  // namespace saunter::core
