#include "media/image.hpp"

#include <stb_image_write.h>

#include <algorithm>
#include <array>

#include "io/error.hpp"
#include "io/files.hpp"

namespace saunter::viewer {

Image fitted(const Image& image, int width, int height) {
    if (image.width == width && image.height == height) return image;
    const double scale = std::min(static_cast<double>(image.width) / width, static_cast<double>(image.height) / height);
    // The source pixels under one of the result's.
    const auto span = [&](int pixel, int count, int source_count) {
        const double start = (source_count - count * scale) / 2 + pixel * scale;
        const int first = std::clamp(static_cast<int>(start), 0, source_count - 1);
        return std::pair(first, std::clamp(static_cast<int>(start + scale), first + 1, source_count));
    };
    Image result{width, height};
    result.rgb.reserve(static_cast<size_t>(3) * width * height);
    for (int y = 0; y < height; ++y) {
        const auto [top, bottom] = span(y, height, image.height);
        for (int x = 0; x < width; ++x) {
            const auto [left, right] = span(x, width, image.width);
            std::array<int, 3> sums{};
            for (int row = top; row < bottom; ++row) {
                for (int column = left; column < right; ++column) {
                    for (int c = 0; c < 3; ++c) sums[c] += image.rgb[3 * (row * image.width + column) + c];
                }
            }
            const int count = (bottom - top) * (right - left);
            for (const int sum : sums) result.rgb.push_back(static_cast<std::uint8_t>((sum + count / 2) / count));
        }
    }
    return result;
}

void write_png(const std::filesystem::path& path, const Image& image) {
    std::string bytes;
    const auto append = [](void* out, void* data, int size) {
        static_cast<std::string*>(out)->append(static_cast<const char*>(data), size);
    };
    if (stbi_write_png_to_func(append, &bytes, image.width, image.height, 3, image.rgb.data(), 3 * image.width) == 0) {
        throw sdk::InputError(path, "the picture cannot be encoded; try a smaller size");
    }
    sdk::write_file(path, bytes);
}

}  // namespace saunter::viewer
