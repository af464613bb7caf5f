#include "formats/gltf/gltf_document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <nlohmann/json.hpp>

#include "formats/gltf/gltf_compression.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

using Json = nlohmann::json;
using Path = std::filesystem::path;

constexpr std::array kMeshoptNames{"KHR_meshopt_compression", "EXT_meshopt_compression"};
constexpr int kMaxJsonDepth = 256;
constexpr size_t kGlbLengthAt = 8;
constexpr size_t kGlbFirstChunkAt = 12;
constexpr size_t kChunkHeaderBytes = 8;  // its length, then its type

std::uint32_t word_at(std::string_view bytes, size_t offset) {
    std::uint32_t word = 0;
    std::memcpy(&word, &bytes[offset], sizeof word);
    return word;
}

InputError wrong_version(const Path& path) { return {path, "is not glTF 2; export it again as glTF 2.0"}; }

/// The JSON chunk, and the binary chunk if there is one.
std::pair<std::string_view, std::string_view> chunks_of_glb(const Path& path, std::string_view bytes) {
    if (bytes.size() > 4 && bytes[4] != 2) throw wrong_version(path);
    const auto cut_short = [&] { return InputError(path, "is cut short; copy or export it again"); };
    if (bytes.size() < kGlbFirstChunkAt || word_at(bytes, kGlbLengthAt) > bytes.size()) throw cut_short();
    bytes.remove_prefix(kGlbFirstChunkAt);
    const auto take_chunk = [&] {
        if (bytes.size() < kChunkHeaderBytes || word_at(bytes, 0) > bytes.size() - kChunkHeaderBytes) throw cut_short();
        const std::string_view chunk = bytes.substr(kChunkHeaderBytes, word_at(bytes, 0));
        bytes.remove_prefix(kChunkHeaderBytes + chunk.size());
        return chunk;
    };
    const std::string_view json = take_chunk();
    // Some writers leave the padding out of the first chunk's length.
    const auto has_binary_at = [&](size_t at) { return bytes.size() > at + 4 && bytes.substr(at + 4, 3) == "BIN"; };
    if (const size_t padding = -json.size() % 4; has_binary_at(padding)) bytes.remove_prefix(padding);
    return {json, has_binary_at(0) ? take_chunk() : std::string_view()};
}

Json parse_json(const Path& path, std::string_view text, bool has_lines) {
    const auto limit_depth = [&](int depth, Json::parse_event_t, Json&) {
        if (depth <= kMaxJsonDepth) return true;
        throw InputError(path, "nests its JSON past the limit of " + std::to_string(kMaxJsonDepth) +
                                   " levels; export it again without custom properties");
    };
    try {
        return Json::parse(text, limit_depth);
    } catch (const Json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte - 1);
        throw InputError(path, has_lines ? std::count(before.begin(), before.end(), '\n') + 1 : 0,
                         "is not valid glTF (its JSON is broken); export it again");
    }
}

bool is_meshopt(std::string_view extension) {
    return std::find(kMeshoptNames.begin(), kMeshoptNames.end(), extension) != kMeshoptNames.end();
}

/// Those that are read, those that only change the shading, and textures that are left off with a warning.
bool is_supported(std::string_view extension) {
    if (extension == kGltfDraco) return reads_draco();
    if (is_meshopt(extension)) return reads_meshopt();
    constexpr std::array<std::string_view, 8> kWhole{
        "KHR_mesh_quantization", "KHR_texture_transform", "KHR_lights_punctual", "VRM",
        "EXT_texture_webp",      "KHR_texture_basisu",    "EXT_texture_avif",    "MSFT_texture_dds"};
    return std::find(kWhole.begin(), kWhole.end(), extension) != kWhole.end() ||
           extension.starts_with("KHR_materials_") || extension.starts_with("VRMC_");
}

void check_required_extensions(const Path& path, const Json& json) {
    for (const Json& entry : json.value("extensionsRequired", Json::array())) {
        const std::string name = entry;
        if (is_supported(name)) continue;
        const bool is_left_out = name == kGltfDraco || is_meshopt(name);
        throw InputError(path, fmt::format("needs the glTF extension {}, which {} cannot read; export it without that",
                                           in_quotes(name), is_left_out ? "this build of Saunter" : "Saunter"));
    }
}

/// Removes the list under `key`, and returns it.
Json take_list(Json& object, const char* key) {
    Json list = object.contains(key) ? std::move(object[key]) : Json::array();
    object.erase(key);
    return list;
}

/// TinyGLTF refuses indices that have no buffer view, as Draco's have not, and follows a morph target's accessors
/// unchecked. Both are kept from it, in primitive order.
std::vector<tinygltf::Primitive> take_indices_and_targets(Json& json) {
    const auto accessor = [](const Json& number) {
        const auto index = number.get<double>();
        return index >= 0 && index < INT32_MAX ? static_cast<int>(index) : -1;
    };
    std::vector<tinygltf::Primitive> taken;
    if (!json.contains("meshes")) return taken;
    for (Json& mesh : json["meshes"].get_ref<Json::array_t&>()) {
        for (Json& primitive : mesh.at("primitives").get_ref<Json::array_t&>()) {
            tinygltf::Primitive& parts = taken.emplace_back();
            parts.indices = accessor(primitive.value("indices", Json(-1)));
            primitive.erase("indices");
            for (const Json& target : take_list(primitive, "targets")) {
                std::map<std::string, int>& attributes = parts.targets.emplace_back();
                for (const auto& item : target.items()) attributes[item.key()] = accessor(item.value());
            }
        }
    }
    return taken;
}

std::string printable(std::string text) {
    std::erase_if(text, [](char letter) { return letter < ' ' || letter > '~'; });
    return text.substr(0, 200);
}

}  // namespace

GltfDocument::GltfDocument(Path path, std::string bytes, FindFile find_file)
    : path_(std::move(path)), bytes_(std::move(bytes)), find_file_(std::move(find_file)) {
    try {
        if (bytes_.starts_with("glTF")) {
            std::string_view json;
            std::tie(json, binary_chunk_) = chunks_of_glb(path_, bytes_);
            parse(decode_text(std::string(json)), false);
        } else {
            parse(decode_text(std::move(bytes_)), true);
        }
    } catch (const Json::exception& error) {
        const std::string reason = error.what();
        refuse(printable(reason.substr(reason.find("] ") + 2)));
    }
}

void GltfDocument::parse(std::string_view text, bool has_lines) {
    Json json = parse_json(path_, text, has_lines);
    if (!json.at("asset").at("version").dump().starts_with("\"2")) throw wrong_version(path_);
    check_required_extensions(path_, json);
    for (const Json& buffer : take_list(json, "buffers")) buffers_.push_back({buffer.value("uri", "")});
    for (const Json& image : take_list(json, "images")) {
        const auto view = image.value("bufferView", Json(-1)).get<double>();
        images_.push_back({image.value("uri", ""), static_cast<int>(std::clamp<double>(view, -1, INT32_MAX))});
    }
    json.erase("cameras");  // only which nodes hold one matters
    const std::vector<tinygltf::Primitive> taken = take_indices_and_targets(json);

    const std::string rest = json.dump();
    std::string error;
    std::string warning;
    if (!tinygltf::TinyGLTF().LoadASCIIFromString(&model_, &error, &warning, rest.data(),
                                                  static_cast<unsigned>(rest.size()), "")) {
        refuse(printable(error.substr(0, error.find('\n'))));
    }
    size_t count = 0;
    for (tinygltf::Mesh& mesh : model_.meshes) {
        for (tinygltf::Primitive& primitive : mesh.primitives) {
            primitive.indices = taken.at(count).indices;
            primitive.targets = taken[count].targets;
            ++count;
        }
    }
    if (count != taken.size()) refuse("a mesh has a primitive without attributes");
}

void GltfDocument::refuse(const std::string& reason) const {
    throw InputError(path_, "is not valid glTF (" + reason + "); export it again");
}

std::optional<std::string> GltfDocument::load(const std::string& uri) const {
    if (!uri.starts_with("data:")) {
        const std::optional<Path> file = find_file_(uri);
        return file ? std::optional(read_file(*file)) : std::nullopt;
    }
    // TinyGLTF knows few media types, and the bytes say what they are anyway.
    const std::string plain = "data:application/octet-stream;base64," + uri.substr(uri.find(',') + 1);
    std::vector<unsigned char> bytes;
    std::string type;
    tinygltf::DecodeDataURI(&bytes, type, plain, 0, false);
    return std::string(bytes.begin(), bytes.end());
}

std::string_view GltfDocument::buffer_part(int buffer, double offset, double length) {
    const std::string& uri = at(buffers_, buffer, "buffer").uri;
    std::string_view bytes = buffer == 0 ? binary_chunk_ : std::string_view();
    if (!uri.empty()) {
        if (!loaded_buffers_.contains(buffer)) {
            std::optional<std::string> loaded = load(uri);
            if (!loaded) throw InputError(path_, "needs the file " + in_quotes(uri) + "; put that beside it");
            loaded_buffers_[buffer] = std::move(*loaded);
        }
        bytes = loaded_buffers_[buffer];
    }
    if (!(offset >= 0 && length >= 0 && offset + length <= static_cast<double>(bytes.size()))) {
        refuse(fmt::format("buffer {} is cut short", buffer));
    }
    return bytes.substr(static_cast<size_t>(offset), static_cast<size_t>(length));
}

std::string_view GltfDocument::view(int index) {
    const tinygltf::BufferView& source = at(model_.bufferViews, index, "buffer view");
    const char* extension = kMeshoptNames[source.extensions.contains(kMeshoptNames[0]) ? 0 : 1];
    const tinygltf::Value& packed = member(source.extensions, extension);
    if (!packed.IsObject() || !reads_meshopt()) {
        return buffer_part(source.buffer, static_cast<double>(source.byteOffset),
                           static_cast<double>(source.byteLength));
    }
    if (!unpacked_views_.contains(index)) {
        std::optional<std::string> bytes =
            unpack_meshopt(buffer_part(index_of(member(packed, "buffer")), number_or(member(packed, "byteOffset"), 0),
                                       number_or(member(packed, "byteLength"), -1)),
                           {index_of(member(packed, "count")), index_of(member(packed, "byteStride")),
                            text_of(member(packed, "mode")), text_of(member(packed, "filter"))});
        if (!bytes) refuse(fmt::format("buffer view {} has {} data that cannot be decoded", index, extension));
        unpacked_views_[index] = std::move(*bytes);
    }
    return unpacked_views_[index];
}

GltfDocument::Image GltfDocument::image(int index) {
    const Source& source = at(images_, index, "image");
    const bool is_file = source.view < 0 && !source.uri.starts_with("data:");
    return {is_file ? source.uri : fmt::format("image {}", index),
            source.view >= 0 ? std::string(view(source.view)) : load(source.uri).value_or("")};
}

const tinygltf::Value& member(const tinygltf::Value& object, const std::string& key) {
    static const tinygltf::Value kNone;
    return object.Has(key) ? object.Get(key) : kNone;
}

const tinygltf::Value& member(const tinygltf::ExtensionMap& extensions, const std::string& key) {
    static const tinygltf::Value kNone;
    const auto found = extensions.find(key);
    return found == extensions.end() ? kNone : found->second;
}

double number_or(const tinygltf::Value& value, double otherwise) {
    return value.IsNumber() ? value.GetNumberAsDouble() : otherwise;
}

double number_or(const tinygltf::Value& array, int index, double otherwise) {
    return array.IsArray() ? number_or(array.Get(index), otherwise) : otherwise;
}

std::string text_of(const tinygltf::Value& value) { return value.IsString() ? value.Get<std::string>() : ""; }

int index_of(const tinygltf::Value& value) { return value.IsInt() ? value.GetNumberAsInt() : -1; }

}  // namespace saunter::sdk
