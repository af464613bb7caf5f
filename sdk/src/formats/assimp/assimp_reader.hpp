#pragma once

#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

/// FBX or Collada. `bytes` are those of the file at `path`. Throws InputError, but Assimp may also crash on a damaged
/// file.
SceneGraph read_with_assimp(const std::filesystem::path& path, std::string bytes, SceneContent content);

}  // namespace saunter::sdk
