#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace saunter::sdk {

inline bool is_png(std::string_view image) { return image.starts_with("\x89PNG"); }

/// The image as the bytes of a PNG or JPEG file, or nothing if it cannot be decoded.
std::string as_png_or_jpeg(std::string_view image);

/// The warning for a texture that as_png_or_jpeg gave nothing for. It names the format of `image`, if that is known.
std::string unusable_texture(std::string_view name, std::string_view image);

/// The image that a scene file refers to. The reference is often a path on its author's machine, in any letter case.
std::optional<std::filesystem::path> find_texture(const std::filesystem::path& scene_file, std::string reference);

}  // namespace saunter::sdk
