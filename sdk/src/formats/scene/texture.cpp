#include "formats/scene/texture.hpp"

#include <stb_image.h>
#include <stb_image_write.h>
#include <strings.h>
#ifdef SAUNTER_HAS_WEBP
#include <webp/decode.h>
#endif

#include <algorithm>
#include <array>
#include <cctype>
#include <memory>

#include "io/text.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

std::string without_percent_escapes(const std::string& uri) {
    const auto is_hex = [&](size_t at) {
        return at < uri.size() && std::isxdigit(static_cast<unsigned char>(uri[at]));
    };
    std::string text;
    for (size_t at = 0; at < uri.size(); ++at) {
        const bool escaped = uri[at] == '%' && is_hex(at + 1) && is_hex(at + 2);
        text += escaped ? static_cast<char>(std::stoi(uri.substr(at + 1, 2), nullptr, 16)) : uri[at];
        if (escaped) at += 2;
    }
    return text;
}

std::optional<fs::path> entry_ignoring_case(const fs::path& folder, const fs::path& name) {
    std::error_code ignored;
    if (fs::exists(folder / name, ignored)) return folder / name;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
        if (strcasecmp(entry.path().filename().string().c_str(), name.string().c_str()) == 0) return entry.path();
    }
    return std::nullopt;
}

std::optional<fs::path> file_ignoring_case(const fs::path& folder, const fs::path& relative) {
    std::optional<fs::path> found = folder;
    for (const fs::path& part : relative) {
        if (found) found = entry_ignoring_case(*found, part);
    }
    std::error_code ignored;
    return found && fs::is_regular_file(*found, ignored) ? found : std::nullopt;
}

std::string encode_png(const unsigned char* pixels, int width, int height, int channels) {
    std::string png;
    const auto append = [](void* out, void* data, int count) {
        static_cast<std::string*>(out)->append(static_cast<const char*>(data), count);
    };
    if (pixels != nullptr) stbi_write_png_to_func(append, &png, width, height, channels, pixels, 0);
    return png;
}

/// Of those that stb_image cannot read, by the bytes that they start with.
std::string_view format_of_image(std::string_view image) {
    struct Mark {
        size_t at;
        std::string_view bytes;
        std::string_view format;
    };
    constexpr std::array<Mark, 9> kMarks{{{1, "KTX 20", "KTX2"},
                                          {1, "KTX 11", "KTX"},
                                          {0, "DDS ", "DDS"},
                                          {8, "WEBP", "WebP"},
                                          {4, "ftypavi", "AVIF"},
                                          {0, "II*", "TIFF"},
                                          {0, {"MM\0*", 4}, "TIFF"},
                                          {0, "v/1\x01", "OpenEXR"},
                                          {0, "sB", "Basis"}}};
    for (const Mark& mark : kMarks) {
        if (image.size() > mark.at && image.substr(mark.at).starts_with(mark.bytes)) return mark.format;
    }
    return {};
}

std::string png_from_webp([[maybe_unused]] std::string_view image) {
#ifdef SAUNTER_HAS_WEBP
    int width = 0;
    int height = 0;
    const std::unique_ptr<std::uint8_t, decltype(&WebPFree)> pixels(
        WebPDecodeRGBA(reinterpret_cast<const std::uint8_t*>(image.data()), image.size(), &width, &height), WebPFree);
    return encode_png(pixels.get(), width, height, 4);
#else
    return {};
#endif
}

}  // namespace

std::string as_png_or_jpeg(std::string_view image) {
    if (format_of_image(image) == "WebP") return png_from_webp(image);
    const auto* bytes = reinterpret_cast<const stbi_uc*>(image.data());
    const int size = static_cast<int>(image.size());
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(bytes, size, &width, &height, &channels) == 0) return {};
    if (is_png(image) || image.starts_with("\xFF\xD8")) return std::string(image);

    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
        stbi_load_from_memory(bytes, size, &width, &height, &channels, 0), stbi_image_free);
    return encode_png(pixels.get(), width, height, channels);
}

std::string unusable_texture(std::string_view name, std::string_view image) {
    const std::string format(format_of_image(image));
    const std::string fault = image.empty()    ? "is missing"
                              : format.empty() ? "is damaged or of an unknown format"
                                               : "is a " + format + " image that cannot be decoded";
    return "the texture " + in_quotes(name) + " " + fault + ", so its mesh is plain; " +
           (image.empty() ? "put it beside the file" : "save it as PNG or JPEG");
}

std::optional<fs::path> find_texture(const fs::path& scene_file, std::string reference) {
    std::replace(reference.begin(), reference.end(), '\\', '/');
    const fs::path folder = fs::absolute(scene_file).parent_path();
    const fs::path unpacked = scene_file.stem().concat(".fbm");
    for (const fs::path written : {reference, without_percent_escapes(reference)}) {
        const fs::path name = written.filename();
        for (const fs::path& candidate : {written, name, "textures" / name, unpacked / name}) {
            if (auto found = file_ignoring_case(folder, candidate)) return found;
        }
    }
    return std::nullopt;
}

}  // namespace saunter::sdk
