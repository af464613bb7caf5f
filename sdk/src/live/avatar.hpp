#pragma once

#include <filesystem>
#include <optional>
#include <saunter/saunter.hpp>

#include "live/unity_bones.hpp"
#include "retarget/retargeter.hpp"

namespace saunter::sdk {

/// The body that a VMC receiver poses. Its bones are normalised: in a T-pose that faces +Z, none is turned.
class Avatar {
public:
    /// The stock humanoid with the model's length of leg, for a character on the model's own skeleton.
    /// Throws InputError.
    explicit Avatar(const std::filesystem::path& model);
    /// For a character that is retargeted to this skeleton.
    Avatar(const Skeleton& skeleton, const Retarget& retarget);

    const std::vector<UnityBone>& bones() const { return bones_; }
    /// Each bone in its parent's frame, with the hips in the root's, and then the root in the world.
    std::vector<Transform> pose_of(const Character& character) const;

private:
    int joint_count_ = 0;  // of the character
    std::optional<core::Retargeter> to_stock_;
    Skeleton skeleton_;
    std::vector<UnityBone> bones_;
};

}  // namespace saunter::sdk
