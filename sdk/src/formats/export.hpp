#pragma once

#include <filesystem>
#include <span>

#include "clips/skinned_character.hpp"

namespace saunter::sdk {

/// Throws InputError unless export_clip could write this path.
void check_export_path(const std::filesystem::path& path);

/// Writes BVH, GLB or FBX, by the extension. `meshes` are skinned to the clip's skeleton; BVH leaves them out.
/// Throws InputError and leaves no partial file.
void export_clip(const std::filesystem::path& path, const Clip& clip, std::span<const SkinnedMesh> meshes = {});

}  // namespace saunter::sdk
