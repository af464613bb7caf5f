#pragma once

#include "formats/scene/scene_joints.hpp"

namespace saunter::sdk {

/// Each animation that moves the joints, frame by frame. Throws InputError, which names `path`.
std::vector<Clip> sample_takes(const std::filesystem::path& path, const SceneGraph& scene, const SceneJoints& joints);

}  // namespace saunter::sdk
