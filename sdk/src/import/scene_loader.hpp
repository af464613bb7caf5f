#pragma once

#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

/// Reads in a fresh process. Throws InputError. With kMotion, meshes have their bones but no surface.
SceneGraph load_scene(const std::filesystem::path& path, SceneContent content, const Log& warn);

}  // namespace saunter::sdk
