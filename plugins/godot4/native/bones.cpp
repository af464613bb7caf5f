#include "bones.hpp"

namespace saunter::godot {
namespace {

/// The share of a scale by which its axes may differ through rounding alone.
constexpr float kRounding = 1e-4F;

/// Skeleton3D's methods, called without Variants. Each hash names a signature, which later versions keep.
class Skeleton {
public:
    explicit Skeleton(GDExtensionObjectPtr object) : object_(object), methods_(methods()) {}

    int64_t bone_count() const { return get<int64_t>(methods_.get_count, 0); }

    Bones::Pose pose(int64_t bone) const {
        const auto q = get<saunter_quat>(methods_.get_rotation, bone);
        return {get<glm::vec3>(methods_.get_position, bone), glm::quat(q.w, q.x, q.y, q.z),
                get<glm::vec3>(methods_.get_scale, bone)};
    }

    void set_pose(int64_t bone, const Bones::Pose& pose) const {
        const saunter_quat rotation{pose.rotation.x, pose.rotation.y, pose.rotation.z, pose.rotation.w};
        set(methods_.set_position, bone, &pose.position);
        set(methods_.set_rotation, bone, &rotation);
        set(methods_.set_scale, bone, &pose.scale);
    }

private:
    static GDExtensionMethodBindPtr bind(const char* method, GDExtensionInt hash) {
        return engine.get_method_bind(Name("Skeleton3D").get(), Name(method).get(), hash);
    }

    struct Methods {
        GDExtensionMethodBindPtr get_count = bind("get_bone_count", 3905245786);
        GDExtensionMethodBindPtr get_position = bind("get_bone_pose_position", 711720468);
        GDExtensionMethodBindPtr get_rotation = bind("get_bone_pose_rotation", 476865136);
        GDExtensionMethodBindPtr get_scale = bind("get_bone_pose_scale", 711720468);
        GDExtensionMethodBindPtr set_position = bind("set_bone_pose_position", 1530502735);
        GDExtensionMethodBindPtr set_rotation = bind("set_bone_pose_rotation", 2823819782);
        GDExtensionMethodBindPtr set_scale = bind("set_bone_pose_scale", 1530502735);
    };

    static const Methods& methods() {
        static const Methods kMethods;
        return kMethods;
    }

    template <typename T>
    T get(GDExtensionMethodBindPtr method, int64_t bone) const {
        const GDExtensionConstTypePtr arguments[]{&bone};
        T value{};
        engine.call_method(method, object_, arguments, &value);
        return value;
    }

    void set(GDExtensionMethodBindPtr method, int64_t bone, const void* value) const {
        const GDExtensionConstTypePtr arguments[]{&bone, value};
        engine.call_method(method, object_, arguments, nullptr);
    }

    GDExtensionObjectPtr object_;
    const Methods& methods_;
};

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

Bones::Bones(Reader rig) : skeleton_(rig.read<GDObjectInstanceID>()), root_origin_(rig.read<glm::vec3>()) {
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
}

void Bones::show(float fraction) const {
    GDExtensionObjectPtr object = engine.get_object(skeleton_);
    if (object == nullptr) return;
    const Skeleton skeleton(object);
    if (skeleton.bone_count() != count()) return;
    for (size_t index = 0; index < latest_.size(); ++index) {
        const Joint& joint = joints_[index];
        if (!(joint.weight > 0.0F)) continue;
        Pose pose = fraction < 1.0F ? mix_near(previous_[index], latest_[index], fraction) : latest_[index];
        if (joint.weight < 1.0F) pose = mix(skeleton.pose(joint.bone), pose, joint.weight);
        skeleton.set_pose(joint.bone, pose);
    }
}

}  // namespace saunter::godot
