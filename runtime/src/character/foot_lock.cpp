#include "character/foot_lock.hpp"

namespace saunter::core {
namespace {

// Lengths are shares of the leg's.
constexpr float kMaxOffset = 0.35F;  // further than this, a planted foot is dragged
constexpr float kStrainedOffset = 0.14F;
constexpr float kMaxDrop = 0.3F;
constexpr float kMaxTwist = 0.7F;
constexpr float kStrainedTwist = 0.5F;
constexpr float kReleaseRate = 16;   // 1/s
constexpr float kLookAhead = 0.14F;  // seconds: a swinging foot rises before it meets a step
constexpr float kGroundLag = 0.06F;
constexpr float kSinkLag = 0.08F;
constexpr float kDropLag = 0.07F;
constexpr float kToeLength = 0.5F;  // of heel to ball

/// Critically damped return to zero: the change over this step, given the change over the last.
template <class T>
T melt(const T& value, const T& rate, float dt) {
    const float k = kReleaseRate * dt;
    return (rate - value * (k * k)) / ((1 + k) * (1 + k));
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

bool FootLock::is_strained() const {
    return std::any_of(holds_.begin(), holds_.end(), [&](const Hold& hold) {
        return glm::length(hold.offset) > kStrainedOffset * leg_length_ || std::abs(hold.twist) > kStrainedTwist;
    });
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
    hold.offset_rate =
        glm::mix(melt(hold.offset, back.rotation * hold.offset_rate, dt), -foot.slide(before, held), contact);
    const Vec3 last_offset = hold.offset;
    hold.offset += hold.offset_rate;
    hold.offset /= std::max(1.0F, glm::length(hold.offset) / (kMaxOffset * leg_length_));
    hold.offset_rate = hold.offset - last_offset;
    if (glm::length(hold.offset) + std::abs(hold.twist) < 1e-7F) hold.offset = Vec3(hold.twist = 0);
    held.translation += hold.offset;

    foot.settle(held, hold.sink.follow(contact * foot.sole_height(held), kSinkLag, dt));
    return held;
}

Transform FootLock::fit_to_ground(const Foot& foot, Hold& hold, Transform ankle, const Vec3& velocity,
                                  const Placement& root, const Ground& ground, float dt) const {
    const Vec3 heel = foot.heel_at(ankle);
    const Vec3 ball = foot.ball_at(ankle);
    const Vec3 centre = on_ground(ankle * foot.pivot(ankle));
    const Ground::Point here = ground.under(root, ball);
    hold.ground_normal =
        started_ ? glm::normalize(glm::mix(hold.ground_normal, here.normal, dt / (kGroundLag + dt))) : here.normal;
    const Vec3 normal = hold.ground_normal;

    // The height at `centre` of a plane with the ground's slope that clears the ground at a point.
    const auto plane_over = [&](const Vec3& point) {
        return ground.under(root, point).height + glm::dot(on_ground(point - centre), normal) / normal.y;
    };
    const Vec3 tip = ball + (ball - heel) * kToeLength;
    const float over_heel = plane_over(heel);
    const float over_toes = std::max(plane_over(ball), plane_over(tip));
    const float support = std::max(over_heel, over_toes);
    const float wanted =
        std::max({support, plane_over(tip + velocity * kLookAhead), plane_over(tip + velocity * (kLookAhead / 2))});

    // The slope's own rise needs no easing; only steps do.
    if (!started_) hold.ground_height = Eased(support);
    hold.ground_height.shift(-glm::dot(velocity * dt, normal) / normal.y);
    hold.ground_height.follow(wanted, kGroundLag, dt);
    const float lowest = std::max(over_heel - heel.y, over_toes - ball.y);
    hold.ground_height.shift(std::max(0.0F, lowest - hold.ground_height.value()));

    ankle = turned_about(ankle, centre, rotation_between(kUp, normal));
    ankle.translation.y += hold.ground_height.value();
    return ankle;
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
                     const std::array<float, 2>& contact, float strength, float dt, std::span<Transform> pose) {
    const Skeleton& skeleton = model_->skeleton;
    std::array<Transform, 2> targets;
    float drop = 0;
    for (int side = 0; side < 2; ++side) {
        const Foot& foot = model_->feet[side];
        Hold& hold = holds_[side];
        const Transform ankle = skeleton.world_of(foot.leg.ankle, pose);
        if (!started_) hold.last_ankle = step.transform() * ankle;
        Transform target = pin(foot, hold, ankle, step, contact[side] * strength, dt);
        lift_toes(foot, toe_tips_[side], target, pose);
        if (!ground.is_level()) {
            const Vec3 moved = foot.slide(inverse(step.transform()) * hold.last_ankle, ankle) + hold.offset_rate;
            hold.ground_height.shift(-step.travel.y);
            hold.ground_normal = about_up(-step.turn) * hold.ground_normal;
            target = fit_to_ground(foot, hold, target, moved / dt, root, ground, dt);
        }
        hold.last_ankle = ankle;
        target = foot.pushed_off(target, skeleton.world_of(foot.leg.hip, pose).translation,
                                 leg_length(skeleton, foot.leg, pose));
        targets[side] = blend(ankle, target, strength);

        drop = std::max(drop, drop_to_reach(skeleton, foot.leg, targets[side].translation, pose));
    }
    started_ = true;
    pose[0].translation.y -= pelvis_drop_.follow(std::min(drop, kMaxDrop * leg_length_), kDropLag, dt);
    for (int side = 0; side < 2; ++side) {
        const Foot& foot = model_->feet[side];
        reach_with_leg(skeleton, foot.leg, foot.knee_axis, targets[side], pose);
    }
}

}  // namespace saunter::core
