#pragma once

#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

/// Assimp splits an FBX node's transform over helper nodes, named NODE, then this, then the part.
inline constexpr std::string_view kFbxHelperMark = "_$AssimpFbx$_";

/// Makes the helper nodes, the tracks and the meshes agree with each other.
void repair_fbx_pivots(SceneGraph& scene);

}  // namespace saunter::sdk
