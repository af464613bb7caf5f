#include "formats/gltf/gltf_document.hpp"

#include <algorithm>
#include <cstring>
#include <nlohmann/json.hpp>

#include "formats/scene/unique_names.hpp"
#include "io/error.hpp"

namespace saunter::sdk {
namespace {

using Json = nlohmann::json;
using Path = std::filesystem::path;

constexpr int kMaxJsonDepth = 256;
constexpr size_t kGlbLengthAt = 8;
constexpr size_t kGlbJsonLengthAt = 12;
constexpr size_t kGlbJsonAt = 20;

std::uint32_t word_at(const std::string& bytes, size_t offset) {
    std::uint32_t word = 0;
    std::memcpy(&word, &bytes[offset], sizeof word);
    return word;
}

void set_word(std::string& bytes, size_t offset, size_t value) {
    const auto word = static_cast<std::uint32_t>(value);
    std::memcpy(&bytes[offset], &word, sizeof word);
}

InputError wrong_version(const Path& path) { return {path, "is not glTF 2; export it again as glTF 2.0"}; }

std::string_view json_of_glb(const Path& path, const std::string& bytes) {
    if (bytes.size() > 4 && bytes[4] != 2) throw wrong_version(path);
    if (bytes.size() < kGlbJsonAt || word_at(bytes, kGlbLengthAt) > bytes.size() ||
        word_at(bytes, kGlbJsonLengthAt) > bytes.size() - kGlbJsonAt) {
        throw InputError(path, "is cut short; copy or export it again");
    }
    return std::string_view(bytes).substr(kGlbJsonAt, word_at(bytes, kGlbJsonLengthAt));
}

std::string glb_with_json(const std::string& glb, std::string json) {
    json.append(-json.size() % 4, ' ');
    std::string bytes = glb.substr(0, kGlbJsonAt) + json + glb.substr(kGlbJsonAt + word_at(glb, kGlbJsonLengthAt));
    set_word(bytes, kGlbLengthAt, bytes.size());
    set_word(bytes, kGlbJsonLengthAt, json.size());
    return bytes;
}

Json parse(const Path& path, std::string_view text, bool has_lines) {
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

/// The array under `key`, which is left absent if it was.
Json& list(Json& object, const char* key) {
    static Json none = Json::array();
    return object.contains(key) ? object[key] : none;
}

void name_nodes(Json& nodes) {
    UniqueNames names;
    for (size_t n = 0; n < nodes.size(); ++n) {
        const std::string name = nodes.at(n).value("name", "");
        nodes[n]["name"] = names.claim(name.empty() ? "node_" + std::to_string(n) : name);
    }
}

}  // namespace

GltfDocument prepare_gltf(const Path& path, const std::string& bytes) {
    const bool binary = bytes.starts_with("glTF");
    GltfDocument document;
    try {
        Json json = parse(path, binary ? json_of_glb(path, bytes) : bytes, !binary);
        if (!json.at("asset").at("version").dump().starts_with("\"2")) throw wrong_version(path);
        Json& nodes = list(json, "nodes");
        name_nodes(nodes);
        if (Json& scenes = list(json, "scenes"); !scenes.empty()) {
            json.emplace("scene", 0);  // optional in glTF, but not to Assimp
            document.has_one_top_node = list(scenes.at(json["scene"].get<size_t>()), "nodes").size() == 1;
        }
        for (Json& skin : list(json, "skins")) {
            for (const Json& joint : skin.at("joints")) {
                document.bone_names.push_back(nodes.at(joint.get<size_t>()).at("name"));
            }
        }
        for (const Json& animation : list(json, "animations")) {
            const Json extras = animation.value("extras", Json());
            const Json rate = extras.contains(kGltfFrameRate) ? extras[kGltfFrameRate] : Json();
            document.frame_rates.push_back(rate.is_number() ? rate.get<double>() : 0);
        }
        document.bytes = binary ? glb_with_json(bytes, json.dump()) : json.dump();
    } catch (const Json::exception& error) {
        const std::string_view reason = error.what();
        throw InputError(
            path, "is not valid glTF (" + std::string(reason.substr(reason.find("] ") + 2)) + "); export it again");
    }
    return document;
}

}  // namespace saunter::sdk
