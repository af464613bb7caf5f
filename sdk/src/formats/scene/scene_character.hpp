#pragma once

#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

/// The largest skeleton of a scene that was read with its surfaces, and the meshes that it moves. Throws InputError,
/// which names `path`.
SkinnedCharacter character_in(SceneGraph scene, const std::filesystem::path& path, const ImportOptions& options,
                              const Log& warn);

}  // namespace saunter::sdk
