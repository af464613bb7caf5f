#include "clips/space.hpp"

#include <glm/mat3x3.hpp>

namespace saunter::sdk {

Quat rest_rotation_to_runtime(const SourceSpace& space) {
    const Vec3 up = space.rest_up.value_or(space.up);
    const Quat stand = core::rotation_between(up, core::kUp);
    const Vec3 facing = stand * space.facing;
    if (glm::length(core::on_ground(facing)) < 0.5F) return stand;
    return core::about_up(-core::heading_of(facing)) * stand;
}

static Quat motion_rotation_to_runtime(const SourceSpace& space) {
    return rest_rotation_to_runtime(space) * core::rotation_between(space.up, space.rest_up.value_or(space.up));
}

void from_runtime_space(const SourceSpace& space, Clip& clip) {
    const Quat joint_turn = rest_rotation_to_runtime(space);
    const Quat world_turn = motion_rotation_to_runtime(space);
    for (size_t i = 0; i < clip.poses.size(); ++i) {
        const Quat back = glm::conjugate(clip.skeleton.parents[i % clip.skeleton.size()] < 0 ? world_turn : joint_turn);
        Transform& joint = clip.poses[i];
        joint = {back * joint.translation / static_cast<float>(space.metres_per_unit),
                 back * joint.rotation * joint_turn};
    }
}

void to_runtime_space(const SourceSpace& space, Clip& clip) {
    Skeleton& skeleton = clip.skeleton;
    const Quat rest_turn = rest_rotation_to_runtime(space);
    const Quat motion_turn = motion_rotation_to_runtime(space);
    const bool has_own_axes = std::any_of(skeleton.rest.begin(), skeleton.rest.end(),
                                          [](const Transform& rest) { return rest.rotation != core::kNoRotation; });
    const Quat joint_turn = has_own_axes ? core::kNoRotation : rest_turn;
    const auto scale = static_cast<float>(space.metres_per_unit);
    const auto convert = [&](std::span<Transform> pose, const Quat& world_turn) {
        for (int j = 0; j < skeleton.size(); ++j) {
            const Quat& turn = skeleton.parents[j] < 0 ? world_turn : joint_turn;
            pose[j] = {turn * pose[j].translation * scale,
                       glm::normalize(turn * pose[j].rotation * glm::conjugate(joint_turn))};
        }
    };
    convert(skeleton.rest, rest_turn);
    for (int frame = 0; frame < clip.frame_count(); ++frame) convert(clip.pose(frame), motion_turn);
}

}  // namespace saunter::sdk
