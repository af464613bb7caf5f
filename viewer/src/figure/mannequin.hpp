#pragma once

#include "clips/humanoid.hpp"
#include "clips/skinned_character.hpp"
#include "figure/space.hpp"

namespace saunter::viewer {

using Pose = std::vector<Transform>;  // in the world

struct MannequinMeshes {
    sdk::SkinnedMesh shell;
    sdk::SkinnedMesh joints;
};

/// A body in the pose `bind`. Whatever is not part of a humanoid gets a plain capsule for each bone.
/// `motion` shows which way the head, hands and soles face.
MannequinMeshes build_mannequin(const Skeleton& skeleton, const sdk::Humanoid& humanoid, std::span<const Pose> motion,
                                const Pose& bind);

}  // namespace saunter::viewer
