// A VRM file says which joint is which. The rest of Saunter goes by names, so that is where the answer is put.
#pragma once

#include "formats/scene/scene_joints.hpp"

namespace saunter::sdk {

/// A character's limbs are only ever sought in its rest pose, where their shape may be enough. A take's are not.
enum class LimbEvidence { kNames, kNamesOrShape };

/// If the scene has a humanoid bone map, and the joints' own names would give another body, renames them after the
/// map and says so.
void name_joints_by_bone_map(const std::filesystem::path& path, const SceneGraph& scene, SceneJoints& joints,
                             LimbEvidence evidence, const Log& warn);

}  // namespace saunter::sdk
