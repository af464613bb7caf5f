#pragma once

#include "clips/clip.hpp"

namespace saunter::sdk {

/// A joint as one of Unity's HumanBodyBones.
struct UnityBone {
    std::string name;
    int joint = core::kNoJoint;
    int parent = core::kNoJoint;      // among the bones
    Quat t_pose = core::kNoRotation;  // the joint's world rotation in a T-pose that faces +Z
};

/// Those that the character has, parents first, as a retarget with this mapping finds them. Throws saunter::Error.
std::vector<UnityBone> find_unity_bones(const Skeleton& character, std::string_view mapping);

}  // namespace saunter::sdk
