#include "formats/assimp/assimp_surface.hpp"

#include <assimp/scene.h>

#include <glm/gtc/color_space.hpp>

#include "clips/mesh_edits.hpp"
#include "formats/scene/scene_graph.hpp"
#include "formats/scene/texture.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

using Path = std::filesystem::path;

Vec3 to_vec3(const aiVector3D& v) { return {v.x, v.y, v.z}; }
glm::vec4 to_colour(const aiColor4D& c) { return usable_colour({c.r, c.g, c.b, c.a}); }

std::string read_texture(const Path& path, const aiScene& scene, const char* reference, const Log& warn) {
    std::string bytes;
    const aiTexture* embedded = scene.GetEmbeddedTexture(reference);
    if (embedded != nullptr && embedded->mHeight == 0) {
        bytes.assign(reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth);
    } else if (const auto file = find_texture(path, reference)) {
        bytes = read_file(*file);
    }
    std::string image = as_png_or_jpeg(bytes);
    if (image.empty()) warn(unusable_texture(reference, bytes));
    return image;
}

/// Returns the set of texture coordinates that the texture uses.
unsigned read_material(const Path& path, const aiScene& scene, const aiMaterial& material, SkinnedMesh& surface,
                       const Log& warn) {
    aiString reference;
    unsigned uv_set = 0;
    for (const aiTextureType type : {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE}) {
        if (material.GetTexture(type, 0, &reference, nullptr, &uv_set) != AI_SUCCESS) continue;
        surface.texture = read_texture(path, scene, reference.C_Str(), warn);
        break;
    }
    // These formats have no alpha mode. Hair and lashes are cut out by giving the picture as the opacity too.
    if (!surface.texture.empty() && material.GetTextureCount(aiTextureType_OPACITY) > 0) {
        surface.alpha_mode = AlphaMode::kMask;
    }
    // A base colour tints its texture, whereas a texture replaces a diffuse colour.
    aiColor4D colour(1, 1, 1, 1);
    if (material.Get(AI_MATKEY_BASE_COLOR, colour) != AI_SUCCESS && surface.texture.empty()) {
        material.Get(AI_MATKEY_COLOR_DIFFUSE, colour);
    }
    surface.colour = to_colour(colour);
    return uv_set;
}

/// Assimp gives each target as a whole mesh. Its weight is left at 0, as Assimp has 1 for an FBX shape at any weight.
MorphTarget read_morph(const aiMesh& mesh, const aiAnimMesh& shape) {
    MorphTarget morph{decode_text(shape.mName.C_Str())};
    if (!shape.HasPositions() || shape.mNumVertices != mesh.mNumVertices) return morph;
    for (unsigned v = 0; v < mesh.mNumVertices; ++v) {
        MorphTarget::Shift shift{v, to_vec3(shape.mVertices[v] - mesh.mVertices[v])};
        if (shape.HasNormals() && mesh.HasNormals()) shift.normal = to_vec3(shape.mNormals[v] - mesh.mNormals[v]);
        add_shift(morph, shift);
    }
    return morph;
}

}  // namespace

SkinnedMesh read_surface(const Path& path, const aiScene& scene, const aiMesh& mesh, const Log& warn) {
    SkinnedMesh surface;
    unsigned uv_set = 0;
    if (mesh.mMaterialIndex < scene.mNumMaterials) {
        uv_set = read_material(path, scene, *scene.mMaterials[mesh.mMaterialIndex], surface, warn);
    }
    if (!mesh.HasTextureCoords(uv_set)) uv_set = 0;
    // Beside a texture, these formats' vertex colours are mostly masks for a game's own shader.
    const bool is_painted = mesh.HasVertexColors(0) && surface.texture.empty();

    surface.vertices.resize(mesh.mNumVertices);
    for (unsigned v = 0; v < mesh.mNumVertices; ++v) {
        SkinnedVertex& vertex = surface.vertices[v];
        vertex.position = to_vec3(mesh.mVertices[v]);
        check_vertex(vertex, path);
        if (mesh.HasNormals()) vertex.normal = to_vec3(mesh.mNormals[v]);
        const Vec3 uv = mesh.HasTextureCoords(uv_set) ? to_vec3(mesh.mTextureCoords[uv_set][v]) : Vec3(0);
        if (core::is_finite(uv)) vertex.uv = {uv.x, 1 - uv.y};
        if (is_painted) vertex.colour = usable_colour(glm::convertSRGBToLinear(to_colour(mesh.mColors[0][v])));
    }
    for (const aiAnimMesh* shape : std::span(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
        surface.morphs.push_back(read_morph(mesh, *shape));
    }
    for (unsigned b = 0; b < mesh.mNumBones; ++b) {
        for (const aiVertexWeight& weight : std::span(mesh.mBones[b]->mWeights, mesh.mBones[b]->mNumWeights)) {
            keep_if_strong(surface.vertices.at(weight.mVertexId), b, weight.mWeight);
        }
    }
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
        const std::span corners(face.mIndices, face.mNumIndices);
        if (corners.size() == 3 && *std::max_element(corners.begin(), corners.end()) < mesh.mNumVertices) {
            surface.indices.insert(surface.indices.end(), corners.begin(), corners.end());
        }
    }
    return surface;
}

}  // namespace saunter::sdk
