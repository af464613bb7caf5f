#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

namespace saunter::viewer {

struct Image {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgb;  // the top row first
};

/// Scaled to cover this size, and cropped about its middle.
Image fitted(const Image& image, int width, int height);

/// Throws sdk::InputError.
void write_png(const std::filesystem::path& path, const Image& image);

}  // namespace saunter::viewer
