#pragma once

#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

/// The nodes of a scene that make up its skeleton.
struct SceneJoints {
    Skeleton skeleton;       // with one root, or empty
    std::vector<int> nodes;  // of each joint

    /// Writes each joint's transform in its parent's frame, with scale baked in. False if one is not a number.
    bool bake(std::span<const Matrix> node_world, std::span<Transform> pose) const;
};

/// Of several skeletons, the largest. `rest_world` has a matrix for each node. Throws InputError.
SceneJoints find_joints(const std::filesystem::path& path, const SceneGraph& scene, std::span<const Matrix> rest_world,
                        const Log& warn);

}  // namespace saunter::sdk
