// Not through Assimp, whose 5.2 reads integer accessors as if they were floats, and every curve as linear.
#pragma once

#include <functional>

#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

/// The file that a URI refers to, if it exists.
using FindFile = std::function<std::optional<std::filesystem::path>(const std::string& uri)>;

/// glTF, GLB, VRM or VRMA. `bytes` are those of the file at `path`. Without `find_file`, buffers and images are looked
/// for beside it. Throws InputError.
SceneGraph read_gltf(const std::filesystem::path& path, std::string bytes, SceneContent content,
                     FindFile find_file = {});

}  // namespace saunter::sdk
