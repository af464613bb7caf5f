#include <cgif.h>

#include <algorithm>
#include <array>
#include <climits>
#include <glm/common.hpp>
#include <glm/vec3.hpp>
#include <span>
#include <utility>

#include "io/system.hpp"
#include "media/encoder.hpp"

namespace saunter::viewer {
namespace {

using Colour = glm::ivec3;

constexpr size_t kColours = 255;  // the last index marks pixels that have not changed
constexpr int kCellBits = 6;      // of each channel, in the table of nearest colours

int cell_of(const Colour& colour) {
    const Colour cell = colour >> (8 - kCellBits);
    return (((cell.r << kCellBits) | cell.g) << kCellBits) | cell.b;
}

Colour pixel(const Image& image, size_t index) {
    return {image.rgb[3 * index], image.rgb[3 * index + 1], image.rgb[3 * index + 2]};
}

/// A coarse cube, for colours that appear later, and the rest by median cut over the picture's distinct colours.
std::vector<Colour> choose_palette(const Image& image) {
    std::vector<Colour> palette(64);
    for (int k = 0; k < 64; ++k) palette[k] = Colour(k % 4, k / 4 % 4, k / 16) * 75 + 25;

    std::vector<Colour> colours;
    std::vector<bool> seen(1 << 3 * kCellBits);
    for (size_t k = 0; k < image.rgb.size() / 3; ++k) {
        const Colour colour = pixel(image, k);
        if (!seen[cell_of(colour)]) colours.push_back(colour);
        seen[cell_of(colour)] = true;
    }
    std::vector<std::span<Colour>> boxes{colours};
    while (palette.size() + boxes.size() < kColours) {
        const auto largest =
            std::max_element(boxes.begin(), boxes.end(), [](auto a, auto b) { return a.size() < b.size(); });
        const std::span<Colour> box = *largest;
        if (box.size() < 2) break;
        Colour low(255);
        Colour high(0);
        for (const Colour& colour : box) {
            low = glm::min(low, colour);
            high = glm::max(high, colour);
        }
        const Colour extent = high - low;
        const int axis = extent.r >= std::max(extent.g, extent.b) ? 0 : extent.g >= extent.b ? 1 : 2;
        std::sort(box.begin(), box.end(), [&](const Colour& a, const Colour& b) { return a[axis] < b[axis]; });
        *largest = box.first(box.size() / 2);
        boxes.push_back(box.subspan(box.size() / 2));
    }
    for (const std::span<Colour> box : boxes) {
        Colour sum(0);
        for (const Colour& colour : box) sum += colour;
        palette.push_back(sum / static_cast<int>(box.size()));
    }
    return palette;
}

/// One palette, from the first frame, serves them all, so that colours do not flicker.
class GifEncoder : public Encoder {
public:
    GifEncoder(std::filesystem::path path, const VideoFormat& format) : path_(std::move(path)), format_(format) {}
    GifEncoder(const GifEncoder&) = delete;
    GifEncoder& operator=(const GifEncoder&) = delete;
    ~GifEncoder() override {
        if (gif_ != nullptr) cgif_close(gif_);
    }

    void add(const Image& frame) override {
        if (gif_ == nullptr) begin(frame);
        constexpr std::array<int, 4> kDither{-3, 1, 3, -1};
        std::vector<std::uint8_t> indices(frame.rgb.size() / 3);
        for (size_t k = 0; k < indices.size(); ++k) {
            const int dither = kDither[k % 2 + k / frame.width % 2 * 2];
            indices[k] = nearest(glm::clamp(pixel(frame, k) + dither, 0, 255));
        }
        CGIF_FrameConfig config{};
        config.pImageData = indices.data();
        config.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
        config.delay = static_cast<std::uint16_t>(100 / format_.fps);
        check(cgif_addframe(gif_, &config) == CGIF_OK);
    }

    void finish() override {
        check(gif_ != nullptr && cgif_close(std::exchange(gif_, nullptr)) == CGIF_OK);
        check(std::fclose(file_.release()) == 0);
    }

private:
    static void check(bool written) {
        if (!written) throw std::runtime_error("cannot be written; check its folder and the free space");
    }

    void begin(const Image& frame) {
        palette_ = choose_palette(frame);
        std::vector<std::uint8_t> bytes;
        for (const Colour& colour : palette_) {
            for (int c = 0; c < 3; ++c) bytes.push_back(static_cast<std::uint8_t>(colour[c]));
        }
        CGIF_Config config{};
        config.pGlobalPalette = bytes.data();
        config.numGlobalPaletteEntries = static_cast<std::uint16_t>(palette_.size());
        // cgif's own fopen would take the path to be in Windows' code page.
        file_ = sdk::open_file(path_, sdk::Access::kWrite);
        check(file_ != nullptr);
        config.pContext = file_.get();
        config.pWriteFn = [](void* file, const std::uint8_t* data, size_t size) {
            return std::fwrite(data, 1, size, static_cast<std::FILE*>(file)) == size ? 0 : -1;
        };
        config.attrFlags = CGIF_ATTR_IS_ANIMATED;
        config.width = static_cast<std::uint16_t>(format_.width);
        config.height = static_cast<std::uint16_t>(format_.height);
        gif_ = cgif_newgif(&config);
        check(gif_ != nullptr);
    }

    std::uint8_t nearest(const Colour& colour) {
        std::uint8_t& index = nearest_[cell_of(colour)];
        if (index != kColours) return index;
        int best = INT_MAX;
        for (size_t k = 0; k < palette_.size(); ++k) {
            const Colour squares = (palette_[k] - colour) * (palette_[k] - colour);
            const int distance = squares.r + squares.g + squares.b;
            if (distance < best) index = static_cast<std::uint8_t>(k);
            best = std::min(best, distance);
        }
        return index;
    }

    std::filesystem::path path_;
    VideoFormat format_;
    sdk::File file_;
    CGIF* gif_ = nullptr;
    std::vector<Colour> palette_;
    std::vector<std::uint8_t> nearest_ = std::vector<std::uint8_t>(1 << 3 * kCellBits, kColours);  // filled on demand
};

}  // namespace

std::unique_ptr<Encoder> make_gif_encoder(const std::filesystem::path& path, const VideoFormat& format) {
    return std::make_unique<GifEncoder>(path, format);
}

}  // namespace saunter::viewer
