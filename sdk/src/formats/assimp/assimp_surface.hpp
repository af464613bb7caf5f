#pragma once

#include "clips/skinned_character.hpp"

struct aiMesh;
struct aiScene;

namespace saunter::sdk {

/// A mesh's triangles, strongest weights, colour and texture, in its own space. Its joints index the mesh's bones, and
/// a vertex that no bone moves has no weight. `path` is the scene file's, beside which textures are looked for.
SkinnedMesh read_surface(const std::filesystem::path& path, const aiScene& scene, const aiMesh& mesh, const Log& warn);

}  // namespace saunter::sdk
