#pragma once

#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

/// Each node's world matrix in the pose that the meshes were skinned in. Files often leave the nodes in another.
std::vector<Matrix> bind_pose(const SceneGraph& scene);

}  // namespace saunter::sdk
