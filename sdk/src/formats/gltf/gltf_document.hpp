#pragma once

#include <tiny_gltf.h>

#include <map>
#include <optional>
#include <string_view>

#include "formats/gltf/gltf_reader.hpp"

namespace saunter::sdk {

/// The key, in a glTF animation's `extras`, of the frame rate that glTF itself has no place for.
inline constexpr const char* kGltfFrameRate = "frameRate";
/// The key, in a mesh's `extras`, of its morph targets' names.
inline constexpr const char* kGltfMorphNames = "targetNames";

inline constexpr const char* kGltfDraco = "KHR_draco_mesh_compression";

/// A glTF or GLB file's objects, as TinyGLTF parses them, and its bytes. Everything here throws InputError.
///
/// TinyGLTF checks no index or range, and refuses compressed buffers, so all access goes through this class.
class GltfDocument {
public:
    GltfDocument(std::filesystem::path path, std::string bytes, FindFile find_file);
    GltfDocument(const GltfDocument&) = delete;
    GltfDocument& operator=(const GltfDocument&) = delete;

    const std::filesystem::path& path() const { return path_; }
    const tinygltf::Model& model() const { return model_; }

    /// `kind` is for the message, such as "node".
    template <class Item>
    const Item& at(const std::vector<Item>& list, int index, const char* kind) const {
        if (index < 0 || index >= std::ssize(list)) {
            refuse("it refers to " + std::string(kind) + " " + std::to_string(index) + ", which it lacks");
        }
        return list[index];
    }

    /// A buffer view's bytes, decompressed. They last as long as the document.
    std::string_view view(int index);

    struct Image {
        std::string name;   // for messages
        std::string bytes;  // empty if its file is missing
    };
    Image image(int index);

    [[noreturn]] void refuse(const std::string& reason) const;

private:
    struct Source {
        std::string uri;
        int view = -1;
    };

    void parse(std::string_view text, bool has_lines);
    std::optional<std::string> load(const std::string& uri) const;
    std::string_view buffer_part(int buffer, double offset, double length);

    std::filesystem::path path_;
    std::string bytes_;
    FindFile find_file_;
    std::string_view binary_chunk_;
    tinygltf::Model model_;
    std::vector<Source> buffers_;
    std::vector<Source> images_;
    std::map<int, std::string> loaded_buffers_;
    std::map<int, std::string> unpacked_views_;
};

// TinyGLTF leaves extensions as values, whose accessors assert on the wrong type. These give a default instead.
const tinygltf::Value& member(const tinygltf::Value& object, const std::string& key);
const tinygltf::Value& member(const tinygltf::ExtensionMap& extensions, const std::string& key);
double number_or(const tinygltf::Value& value, double otherwise);
/// Item `index` of an array.
double number_or(const tinygltf::Value& array, int index, double otherwise);
std::string text_of(const tinygltf::Value& value);
/// -1 unless it is a whole number.
int index_of(const tinygltf::Value& value);

}  // namespace saunter::sdk
