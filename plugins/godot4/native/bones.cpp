#include "bones.hpp"

#include "methods.hpp"

namespace saunter::godot {
namespace {

/// The share of a scale by which its axes may differ through rounding alone.
constexpr float kRounding = 1e-4F;

int64_t current_tick() { return methods().get_physics_frames.call<int64_t>(methods().engine_singleton); }

Bones::Pose get_bone(GDExtensionObjectPtr skeleton, int64_t bone) {
    const Methods& m = methods();
    const auto q = m.get_bone_pose_rotation.call<saunter_quat>(skeleton, bone);
    return {m.get_bone_pose_position.call<glm::vec3>(skeleton, bone), glm::quat(q.w, q.x, q.y, q.z),
            m.get_bone_pose_scale.call<glm::vec3>(skeleton, bone)};
}

void set_bone(GDExtensionObjectPtr skeleton, int64_t bone, const Bones::Pose& pose) {
    const Methods& m = methods();
    const glm::quat& q = pose.rotation;
    m.set_bone_pose_position.call(skeleton, bone, pose.position);
    m.set_bone_pose_rotation.call(skeleton, bone, saunter_quat{q.x, q.y, q.z, q.w});
    m.set_bone_pose_scale.call(skeleton, bone, pose.scale);
}

bool is_uniform(const glm::mat3& scale) {
    const glm::mat3 rest = scale - glm::mat3(scale[0][0]);
    return glm::length(rest[0]) + glm::length(rest[1]) + glm::length(rest[2]) <= kRounding * scale[0][0];
}

/// As Skeleton3D.set_bone_pose does: any shear is lost, and a mirror goes into the scale.
Bones::Pose decompose(glm::vec3 position, const glm::mat3& basis) {
    const float sign = glm::determinant(basis) < 0.0F ? -1.0F : 1.0F;
    const glm::vec3 scale(glm::length(basis[0]), glm::length(basis[1]), glm::length(basis[2]));
    const glm::vec3 x = sign * basis[0] / scale.x;
    const glm::vec3 z = glm::normalize(glm::cross(x, sign * basis[1]));
    return {position, glm::quat_cast(glm::mat3(x, glm::cross(z, x), z)), sign * scale};
}

Bones::Pose mix(const Bones::Pose& from, const Bones::Pose& to, float share) {
    return {glm::mix(from.position, to.position, share), glm::normalize(glm::slerp(from.rotation, to.rotation, share)),
            glm::mix(from.scale, to.scale, share)};
}

/// For poses a tick apart, which are so close that a straight line between their rotations will do.
Bones::Pose mix_near(const Bones::Pose& from, const Bones::Pose& to, float share) {
    const float signed_share = glm::dot(from.rotation, to.rotation) < 0.0F ? -share : share;
    const glm::quat rotation = from.rotation * (1.0F - share) + to.rotation * signed_share;
    return {glm::mix(from.position, to.position, share), glm::normalize(rotation), to.scale};
}

}  // namespace

Bones::Bones(Reader& rig) : skeleton_(rig.read<GDObjectInstanceID>()), root_origin_(rig.read<glm::vec3>()) {
    for (int32_t left = rig.count(); left > 0; --left) {
        Joint& joint = joints_.emplace_back();
        joint.bone = rig.read<int32_t>();
        joint.is_top = rig.read<int32_t>() != 0;
        Frame& frame = frames_.emplace_back();
        frame.before = rig.read<glm::mat3>();
        frame.after = rig.read<glm::mat3>();
        joint.is_plain = !joint.is_top && is_uniform(frame.before) && is_uniform(frame.after);
        joint.before = frame.before[0][0];
        joint.after = frame.after[0][0];
        joint.weight = 1.0F;
    }
}

void Bones::set_mask(Floats weights) {
    if (weights.size() != joints_.size()) throw std::runtime_error("the mask needs a weight for each joint");
    for (size_t index = 0; index < joints_.size(); ++index) joints_[index].weight = weights[index];
}

void Bones::set_pose(std::span<const saunter_transform> local, float lift) {
    std::swap(previous_, latest_);
    latest_.resize(joints_.size());
    for (size_t index = 0; index < joints_.size(); ++index) {
        const Joint& joint = joints_[index];
        const auto& [t, q] = local[index];
        const glm::quat rotation(q.w, q.x, q.y, q.z);
        const glm::vec3 position(t.x, t.y, t.z);
        if (joint.is_plain) {
            latest_[index] = {joint.before * position, rotation, glm::vec3(joint.before * joint.after)};
            continue;
        }
        const auto& [before, after] = frames_[index];
        const glm::vec3 origin = joint.is_top ? root_origin_ + before[1] * lift : glm::vec3(0.0F);
        latest_[index] = decompose(origin + before * position, before * glm::mat3_cast(rotation) * after);
    }
    if (previous_.empty()) previous_ = latest_;
    posed_tick_ = is_in_tick() ? current_tick() : -1;
}

/// How far the frame is from the pose before to the latest.
float Bones::fraction(GDExtensionObjectPtr skeleton) const {
    const Methods& m = methods();
    const bool is_between_ticks = m.is_physics_interpolated_and_enabled.call<bool>(skeleton) && !is_in_tick();
    if (!is_between_ticks || posed_tick_ != current_tick()) return 1.0F;
    return static_cast<float>(m.get_physics_interpolation_fraction.call<double>(m.engine_singleton));
}

void Bones::show() const {
    GDExtensionObjectPtr skeleton = engine.get_object(skeleton_);
    if (skeleton == nullptr || methods().get_bone_count.call<int64_t>(skeleton) != count()) return;
    const float share = fraction(skeleton);
    for (size_t index = 0; index < latest_.size(); ++index) {
        const Joint& joint = joints_[index];
        if (!(joint.weight > 0.0F)) continue;
        Pose pose = share < 1.0F ? mix_near(previous_[index], latest_[index], share) : latest_[index];
        if (joint.weight < 1.0F) pose = mix(get_bone(skeleton, joint.bone), pose, joint.weight);
        set_bone(skeleton, joint.bone, pose);
    }
}

}  // namespace saunter::godot
