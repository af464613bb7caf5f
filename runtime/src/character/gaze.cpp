#include "character/gaze.hpp"

#include "rig/humanoid.hpp"

namespace saunter::core {
namespace {

// Radians: about what an adult's back and neck allow.
constexpr float kSpineTwist = 0.8F;  // of the chest from the pelvis
constexpr float kSpineBend = 0.45F;  // of the chest from where the motion has it
constexpr float kNeckTwist = 1.2F;   // of the head from the chest
constexpr float kNeckBend = 0.9F;
constexpr float kWidestSight = kSpineTwist + kNeckTwist;
constexpr float kSteepestSight = kSpineBend + kNeckBend;
constexpr float kBehind = 2.7F;  // a point further round is watched over the same shoulder, whichever side it is on

constexpr float kSpineShare = 0.45F;  // of a turn; the neck takes the rest
constexpr float kSightLag = 0.1F;     // seconds: a quick turn of the head takes about 0.25
constexpr float kWeightLag = 0.16F;   // seconds
constexpr float kSameWay = 0.8F;      // a cosine: no performer holds the head further than this from straight ahead

/// A positive pitch is upwards.
struct Bearing {
    float yaw, pitch;
};

Bearing bearing_of(const Vec3& way) { return {heading_of(way), arc_tangent(way.y, glm::length(on_ground(way)))}; }

/// Takes one bearing to another with no roll.
Quat turn_between(const Bearing& from, const Bearing& to) {
    return about_up(to.yaw) * about(kLeft, from.pitch - to.pitch) * about_up(-from.yaw);
}

/// Within `range` of `centre`, or no further out than the motion's own `angle` is.
float within_range(float wanted, float angle, float centre, float range) {
    const float own = wrap_angle(angle - centre);
    return centre + limited(own + wanted - angle, min(own, -range), max(own, range));
}

/// Shares a turn in the root frame equally among a chain of joints. `parent` is the world rotation above the first.
void spread_turn(const Quat& turn, const Quat& parent, std::span<const int> joints, std::span<Transform> pose) {
    Vec3 share = glm::conjugate(parent) * to_exp_map(turn) / static_cast<float>(joints.size());
    for (const int joint : joints) {
        Quat& rotation = pose[joint].rotation;
        rotation = normalised(from_exp_map(share) * rotation);
        share = glm::conjugate(rotation) * share;
    }
}

Quat end_of_chain(Quat rotation, std::span<const int> joints, std::span<const Transform> pose) {
    for (const int joint : joints) rotation = rotation * pose[joint].rotation;
    return rotation;
}

/// Where the face of a standing figure points. A mesh is bound in the rest pose, if that faces forward at all.
Vec3 face_of(const Skeleton& skeleton, int head, const Quat& standing, const Vec3& otherwise) {
    const Vec3 face = standing * (glm::conjugate(skeleton.world_of(head, skeleton.rest).rotation) * kForward);
    return face.z > kSameWay ? face : otherwise;
}

}  // namespace

Trunk Trunk::of(const ModelData& model) {
    const Skeleton& skeleton = model.skeleton;
    const std::vector<Transform> standing = skeleton.to_world(model.stance);
    const Humanoid body = find_humanoid(skeleton, standing);
    if (body.head == kNoJoint || body.pelvis == kNoJoint || !skeleton.is_under(body.head, body.pelvis)) return {};

    Trunk trunk;
    int base = body.head;
    for (; base != body.pelvis && trunk.count < kMostJoints; base = skeleton.parents[base]) {
        trunk.joints[trunk.count++] = base;
        if (!body.spine.empty() && base <= body.spine.back() && base != body.head) ++trunk.spine_count;
    }
    std::reverse(trunk.joints.begin(), trunk.joints.begin() + trunk.count);
    const auto forward_of = [&](int joint) { return glm::conjugate(standing[joint].rotation) * kForward; };
    trunk.pelvis_forward = forward_of(base);
    trunk.chest_forward = forward_of(trunk.spine_count > 0 ? trunk.joints[trunk.spine_count - 1] : base);
    const Quat head = standing[body.head].rotation;
    trunk.head_forward = glm::conjugate(head) * face_of(skeleton, body.head, head, kForward);
    return trunk;
}

Trunk Trunk::shown_on(const ModelData& model, const Retargeter& retargeter) const {
    if (!has_head()) return *this;
    const Skeleton& target = retargeter.target();
    std::vector<Transform> scratch(retargeter.scratch_size());
    const auto shown = [&](const std::vector<Transform>& pose) {
        std::vector<Transform> local(target.size());
        retargeter.apply(pose, local, scratch);
        return target.to_world(local);
    };
    // The target's head is the first joint that follows a turn of the model's in full, however it was mapped.
    const Quat turn = about_up(1.0F);
    std::vector<Transform> turned_pose = model.stance;
    turned_pose[head()].rotation = turned_pose[head()].rotation * turn;
    const std::vector<Transform> before = shown(model.stance);
    const std::vector<Transform> after = shown(turned_pose);
    int joint = 0;
    while (joint < target.size() && abs(glm::dot(before[joint].rotation, after[joint].rotation)) > turn.w + 0.01F)
        ++joint;

    if (joint == target.size()) return *this;

    Trunk trunk = *this;
    const Transform own = model.skeleton.world_of(head(), model.stance);
    const float pelvis = model.stance[0].translation.y;
    if (own.translation.y > pelvis)
        trunk.stretch = (before[joint].translation.y / retargeter.scale() - pelvis) / (own.translation.y - pelvis);
    const Vec3 face = face_of(target, joint, before[joint].rotation, own.rotation * head_forward);
    trunk.head_forward = glm::conjugate(own.rotation) * face;
    return trunk;
}

void Gaze::follow_point(const Skeleton& skeleton, const Frame& last, const Frame& next, float dt) {
    // The last pose has the head where looking has taken it.
    const Vec3 head = skeleton.world_of(trunk_.head(), last.pose).translation;
    const Vec3 eye = glm::mix(last.pose[0].translation, head, trunk_.stretch);
    Bearing sight = bearing_of(next.root.to_local(point_) - eye);
    const bool starts = weight_.value() == 0;
    if (!starts && abs(sight.yaw) > kBehind && abs(yaw_.value()) > kNeckTwist) sight.yaw = yaw_.value() * kPi;
    sight = {limited(sight.yaw, -kWidestSight, kWidestSight), limited(sight.pitch, -kSteepestSight, kSteepestSight)};
    if (starts) {
        yaw_ = Eased(sight.yaw);
        pitch_ = Eased(sight.pitch);
    } else if (wanted_weight_ > 0) {
        // The line of sight holds still in the world while the body turns under it.
        const float held = yaw_.value() - wrap_angle(next.root.heading - last.root.heading);
        yaw_.shift(limited(held, -kWidestSight, kWidestSight) - yaw_.value());
        yaw_.follow(sight.yaw, kSightLag, dt);
        pitch_.follow(sight.pitch, kSightLag, dt);
    }
}

void Gaze::apply(const Skeleton& skeleton, const Frame& last, const Frame& next, float dt) {
    follow_point(skeleton, last, next, dt);
    const float weight = weight_.follow(wanted_weight_, kWeightLag, dt);
    const std::span<Transform> pose = next.pose;
    const auto spine = std::span<const int>(trunk_.joints).first(trunk_.spine_count);
    const auto neck = std::span<const int>(trunk_.joints).subspan(spine.size(), trunk_.count - spine.size());

    const Quat pelvis = skeleton.world_of(skeleton.parents[trunk_.joints[0]], pose).rotation;
    Quat chest = end_of_chain(pelvis, spine, pose);
    const Bearing own = bearing_of(end_of_chain(chest, neck, pose) * trunk_.head_forward);
    const Bearing wanted{mixed(own.yaw, yaw_.value(), weight), mixed(own.pitch, pitch_.value(), weight)};
    if (!spine.empty()) {
        const Bearing from = bearing_of(chest * trunk_.chest_forward);
        const float yaw = mixed(from.yaw, yaw_.value(), kSpineShare * weight);
        const Bearing to{within_range(yaw, from.yaw, heading_of(pelvis * trunk_.pelvis_forward), kSpineTwist),
                         from.pitch + limited(kSpineShare * (wanted.pitch - own.pitch), -kSpineBend, kSpineBend)};
        spread_turn(turn_between(from, to), pelvis, spine, pose);
        chest = end_of_chain(pelvis, spine, pose);
    }
    const Bearing base = bearing_of(chest * trunk_.chest_forward);
    const Bearing from = bearing_of(end_of_chain(chest, neck, pose) * trunk_.head_forward);
    const Bearing to{within_range(wanted.yaw, from.yaw, base.yaw, kNeckTwist),
                     within_range(wanted.pitch, from.pitch, base.pitch, kNeckBend)};
    spread_turn(turn_between(from, to), chest, neck, pose);
}

void Gaze::transfer(StateArchive& archive) {
    if (archive.version < 3) {
        if (archive.restores()) let_go();
        return;
    }
    // A model with no head can have looked at nothing.
    const float most = trunk_.has_head() ? 1 : 0;
    archive.within(wanted_weight_, 0.0F, most);
    weight_.transfer(archive, 0, most);
    archive(yaw_, pitch_, point_);
}

}  // namespace saunter::core
