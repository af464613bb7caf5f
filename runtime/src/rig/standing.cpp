#include "rig/standing.hpp"

namespace saunter::core {
namespace {

constexpr float kLeastLegExtension = 0.8F;  // hip to ankle, over thigh plus shin: a knee bent by 74 degrees
constexpr float kLeastLegAlignment = 0.6F;  // the cosine of 53 degrees

/// Holds for a body of any scale.
Vec3 unit_or_zero(const Vec3& vector) {
    const float length = glm::length(vector);
    return length > 0 ? vector / length : Vec3(0);
}

}  // namespace

Vec3 trunk_direction(const Humanoid& body, std::span<const Transform> world_pose) {
    const int top = body.head != kNoJoint || body.spine.empty() ? body.head : body.spine.back();
    Vec3 sum(0);
    for (const Leg& leg : body.legs) {
        if (!leg.found()) continue;
        const Vec3 hip = world_pose[leg.hip].translation;
        sum += top != kNoJoint ? world_pose[top].translation - hip : hip - world_pose[leg.ankle].translation;
    }
    return unit_or_zero(sum);
}

bool stands(const Humanoid& body, std::span<const Transform> world_pose) {
    const Vec3 trunk = trunk_direction(body, world_pose);
    return std::all_of(body.legs.begin(), body.legs.end(), [&](const Leg& leg) {
        if (!leg.found()) return true;
        const Vec3 thigh = world_pose[leg.hip].translation - world_pose[leg.knee].translation;
        const Vec3 shin = world_pose[leg.knee].translation - world_pose[leg.ankle].translation;
        return glm::length(thigh + shin) > kLeastLegExtension * (glm::length(thigh) + glm::length(shin)) &&
               glm::dot(unit_or_zero(thigh + shin), trunk) > kLeastLegAlignment;
    });
}

}  // namespace saunter::core
