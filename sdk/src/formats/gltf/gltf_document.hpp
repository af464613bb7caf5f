#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace saunter::sdk {

/// The key, in a glTF animation's `extras`, of the frame rate that glTF itself has no place for.
inline constexpr const char* kGltfFrameRate = "frameRate";

/// A glTF or GLB file made ready for Assimp, and the facts that Assimp would drop.
struct GltfDocument {
    std::string bytes;                    // with a unique name on every node, since Assimp links by name
    std::vector<std::string> bone_names;  // even of skins that no mesh uses
    std::vector<double> frame_rates;      // of each animation, or 0
    bool has_one_top_node = false;
};

/// Throws InputError.
GltfDocument prepare_gltf(const std::filesystem::path& path, const std::string& bytes);

}  // namespace saunter::sdk
