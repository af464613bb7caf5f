// Assimp 5.2's FBX exporter is not used: Blender cannot parse what it writes for a skinned, animated character.
#pragma once

#include <span>
#include <string>

#include "clips/skinned_character.hpp"

namespace saunter::sdk {

/// The bytes of a binary FBX 7.4 file: Y up, centimetres.
std::string to_fbx(const Clip& clip, std::span<const SkinnedMesh> meshes);

}  // namespace saunter::sdk
