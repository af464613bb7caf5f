#pragma once

#include <glm/mat3x2.hpp>

#include "formats/gltf/gltf_document.hpp"

namespace saunter::sdk {

/// Which of a primitive's texture coordinates its base colour uses, and how they are moved first.
struct UvSource {
    int set = 0;
    glm::dmat3x2 transform{1};
};

/// Decodes each texture once, and warns once of each that cannot be used.
class GltfMaterials {
public:
    GltfMaterials(GltfDocument& document, Log warn) : document_(document), warn_(std::move(warn)) {}

    /// Sets the surface's colour, texture, alpha mode and sides. Index -1 is glTF's default material.
    UvSource apply(int index, SkinnedMesh& surface);

private:
    const std::string& texture(int index);

    GltfDocument& document_;
    Log warn_;
    std::map<int, std::string> textures_;
};

}  // namespace saunter::sdk
