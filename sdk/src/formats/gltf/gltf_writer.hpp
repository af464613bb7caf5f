// Through TinyGLTF, because Khronos's validator rejects the skin weights that Assimp 5.2's exporter writes.
#pragma once

#include <span>
#include <string>

#include "clips/skinned_character.hpp"

namespace saunter::sdk {

/// The bytes of a GLB file: Y up, metres.
std::string to_glb(const Clip& clip, std::span<const SkinnedMesh> meshes);

}  // namespace saunter::sdk
