#pragma once

#include "formats/gltf/gltf_material.hpp"

namespace saunter::sdk {

/// A primitive's triangles, strongest weights and material, in its own space. Its joints index the skin's
/// `bone_count` bones; with none, weights are not read. Points and lines give no triangles. Throws InputError.
SkinnedMesh read_primitive(GltfDocument& document, GltfMaterials& materials, const tinygltf::Primitive& primitive,
                           size_t bone_count);

}  // namespace saunter::sdk
