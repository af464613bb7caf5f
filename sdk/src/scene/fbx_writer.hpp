#pragma once

#include <span>
#include <string>

#include "scene/skinned_character.hpp"

namespace saunter::sdk {

/// The bytes of a binary FBX 7.4 file: Y up, centimetres.
std::string to_fbx(const Clip& clip, std::span<const SkinnedMesh> meshes);

}  // namespace saunter::sdk
