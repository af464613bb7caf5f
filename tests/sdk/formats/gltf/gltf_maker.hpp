// Builds glTF files from the specification, with none of the reader's or the writer's code.
#pragma once

#include <nlohmann/json.hpp>

#include "import/character_import.hpp"
#include "import/scene_takes.hpp"
#include "support/captures.hpp"
#include "support/files.hpp"

namespace saunter::test {

/// Starts as one triangle, skinned to a base and a tip a metre above it.
struct GltfMaker {
    using Json = nlohmann::json;
    static constexpr std::array<sdk::Vec3, 3> kCorners{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}};

    Json json = Json::parse(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 2]}],
        "nodes": [{"name": "base", "children": [1]}, {"name": "tip", "translation": [0, 1, 0]}, {"mesh": 0, "skin": 0}],
        "skins": [{"joints": [0, 1]}], "materials": [{}], "samplers": [{}],
        "meshes": [{"primitives": [{"material": 0}]}]})");
    std::string binary;
    ScratchFolder folder;
    Warnings warnings;

    GltfMaker() {
        attribute("POSITION") = accessor<float>("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0});
        attribute("TEXCOORD_0") = accessor<float>("VEC2", {0, 0, 1, 0, 0, 1});
        attribute("JOINTS_0") = accessor<std::uint8_t>("VEC4", {0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0});
        attribute("WEIGHTS_0") = accessor<float>("VEC4", {1, 0, 0, 0, 0.8F, 0.2F, 0, 0, 1, 0, 0, 0});
        set_bind_scale(1);
    }

    Json& primitive() { return json["meshes"][0]["primitives"][0]; }
    Json& attribute(const char* name) { return primitive()["attributes"][name]; }
    Json& material() { return json["materials"][0]; }

    static size_t push(Json& list, const Json& item) {
        list.push_back(item);
        return list.size() - 1;
    }

    size_t view(std::string_view bytes) {
        const size_t offset = binary.size();
        binary.append(bytes).append(-bytes.size() % 4, '\0');
        return push(json["bufferViews"], {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}});
    }

    template <class Number>
    size_t accessor(const std::string& type, const std::vector<Number>& values, bool normalized = false) {
        const int width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type.back() - '0';
        const int component = std::is_same_v<Number, float> ? 5126
                              : sizeof(Number) == 4         ? 5125
                                                            : 5118 + 2 * sizeof(Number) + std::is_unsigned_v<Number>;
        const size_t bytes = view({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Number)});
        return push(json["accessors"], {{"bufferView", bytes},
                                        {"type", type},
                                        {"componentType", component},
                                        {"count", values.size() / width},
                                        {"normalized", normalized}});
    }

    /// Quantised meshes keep their scale here.
    void set_bind_scale(float s) {
        json["skins"][0]["inverseBindMatrices"] = accessor<float>(
            "MAT4", {s, 0, 0, 0, 0, s, 0, 0, 0, 0, s, 0, 0, 0, 0, 1, s, 0, 0, 0, 0, s, 0, 0, 0, 0, s, 0, 0, -1, 0, 1});
    }

    void set_texture(std::string_view image, const char* extension = nullptr) {
        const Json source{{"source", push(json["images"], {{"bufferView", view(image)}})}};
        const Json texture = extension == nullptr ? source : Json{{"extensions", {{extension, source}}}};
        material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] = push(json["textures"], texture);
        if (extension != nullptr) json["extensionsRequired"].push_back(extension);
    }

    void animate(int node, const char* path, const char* interpolation, const std::vector<float>& times,
                 size_t values) {
        const Json sampler{{"input", accessor("SCALAR", times)}, {"output", values}, {"interpolation", interpolation}};
        Json& animation = json["animations"][0];
        const size_t index = push(animation["samplers"], sampler);
        push(animation["channels"], {{"sampler", index}, {"target", {{"node", node}, {"path", path}}}});
    }

    std::filesystem::path write(const char* name = "made.glb") {
        json["buffers"][0]["byteLength"] = binary.size();
        std::string text = json.dump();
        text.append(-text.size() % 4, ' ');
        const auto word = [](size_t value) {
            return std::string{char(value), char(value >> 8), char(value >> 16), char(value >> 24)};
        };
        return folder.write(name, "glTF" + word(2) + word(28 + text.size() + binary.size()) + word(text.size()) +
                                      "JSON" + text + word(binary.size()) + std::string("BIN\0", 4) + binary);
    }

    sdk::SkinnedCharacter character() {
        return sdk::import_character(write(), {.up = "y", .facing = "z", .unit = "m"}, warnings.log());
    }
    sdk::SkinnedMesh mesh() { return character().meshes.at(0); }
    sdk::Clip take() { return sdk::read_scene_takes(write(), warnings.log()).takes.at(0); }
    std::string error() {
        return input_error_of([&] { character(); });
    }

    /// How far the mesh's first triangle is from the one that it started as, whichever corner comes first.
    float miss() {
        const sdk::SkinnedMesh read = mesh();
        float least = HUGE_VALF;
        for (int first = 0; first < 3; ++first) {
            float sum = 0;
            for (int c = 0; c < 3; ++c) {
                sum += glm::distance(read.vertices.at(read.indices.at((first + c) % 3)).position, kCorners[c]);
            }
            least = std::min(least, sum);
        }
        return least;
    }
};

inline bool says(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

}  // namespace saunter::test
