#include "formats/gltf/gltf_material.hpp"

#include "formats/scene/texture.hpp"

namespace saunter::sdk {
namespace {

/// KHR_texture_transform: scaled, then turned, then moved.
UvSource uv_source(int set, const tinygltf::Value& change) {
    const double angle = number_or(member(change, "rotation"), 0);
    const auto pair = [&](const char* key, double otherwise) {
        return glm::dvec2(number_or(member(change, key), 0, otherwise), number_or(member(change, key), 1, otherwise));
    };
    const glm::dvec2 scale = pair("scale", 1);
    return {change.Has("texCoord") ? index_of(member(change, "texCoord")) : set,
            {glm::dvec2(std::cos(angle), -std::sin(angle)) * scale.x,
             glm::dvec2(std::sin(angle), std::cos(angle)) * scale.y, pair("offset", 0)}};
}

float share(double value) { return static_cast<float>(std::clamp(value, 0.0, 1.0)); }

}  // namespace

UvSource GltfMaterials::apply(int index, SkinnedMesh& surface) {
    surface.double_sided = false;
    if (index < 0) return {};
    const tinygltf::Material& material = document_.at(document_.model().materials, index, "material");
    surface.double_sided = material.doubleSided;
    if (material.alphaMode == "MASK") surface.alpha_mode = AlphaMode::kMask;
    if (material.alphaMode == "BLEND") surface.alpha_mode = AlphaMode::kBlend;
    surface.alpha_cutoff = share(material.alphaCutoff);

    constexpr const char* kTransform = "KHR_texture_transform";
    // The older way to describe a material, which many downloaded characters still use.
    if (const auto& glossy = member(material.extensions, "KHR_materials_pbrSpecularGlossiness"); glossy.IsObject()) {
        for (int c = 0; c < 4; ++c) surface.colour[c] = share(number_or(member(glossy, "diffuseFactor"), c, 1));
        const tinygltf::Value& use = member(glossy, "diffuseTexture");
        if (use.IsObject()) surface.texture = texture(index_of(member(use, "index")));
        return uv_source(std::max(index_of(member(use, "texCoord")), 0), member(member(use, "extensions"), kTransform));
    }
    const tinygltf::PbrMetallicRoughness& base = material.pbrMetallicRoughness;
    for (int c = 0; c < 4 && base.baseColorFactor.size() == 4; ++c) surface.colour[c] = share(base.baseColorFactor[c]);
    if (base.baseColorTexture.index >= 0) surface.texture = texture(base.baseColorTexture.index);
    return uv_source(base.baseColorTexture.texCoord, member(base.baseColorTexture.extensions, kTransform));
}

const std::string& GltfMaterials::texture(int index) {
    const auto [entry, is_new] = textures_.try_emplace(index);
    std::string& decoded = entry->second;
    if (!is_new) return decoded;

    // The plain source is a PNG or JPEG. Extensions offer the same picture in other formats.
    const tinygltf::Texture& source = document_.at(document_.model().textures, index, "texture");
    std::vector<int> images{source.source};
    for (const auto& [name, extension] : source.extensions) images.push_back(index_of(member(extension, "source")));
    std::erase_if(images, [](int image) { return image < 0; });
    GltfDocument::Image image;
    for (size_t i = 0; i < images.size() && decoded.empty(); ++i) {
        image = document_.image(images[i]);
        decoded = as_png_or_jpeg(image.bytes);
    }
    if (decoded.empty() && !images.empty()) warn_(unusable_texture(image.name, image.bytes));
    return decoded;
}

}  // namespace saunter::sdk
