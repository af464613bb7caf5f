#include "render/figure_buffers.hpp"

#include <fmt/core.h>
#include <stb_image.h>

#include <array>
#include <map>

namespace saunter::viewer {
namespace {

/// White, if the mesh has no picture or one that cannot be used.
gl::Texture upload_texture(const sdk::SkinnedMesh& mesh, const sdk::Log& warn) {
    const auto* bytes = reinterpret_cast<const stbi_uc*>(mesh.texture.data());
    const int size = static_cast<int>(mesh.texture.size());
    GLint largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    int width = 0;
    int height = 0;
    int channels = 0;
    const bool fits = size > 0 && stbi_info_from_memory(bytes, size, &width, &height, &channels) != 0 &&
                      std::max(width, height) <= largest;
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        fits ? stbi_load_from_memory(bytes, size, &width, &height, &channels, 4) : nullptr, stbi_image_free);
    if (!pixels && size > 0) {
        warn(fmt::format("The texture of mesh '{}' is left off; save it as a PNG or JPEG of at most {} pixels a side",
                         mesh.name, largest));
    }

    constexpr std::array<stbi_uc, 4> kWhite{255, 255, 255, 255};
    gl::Texture texture;
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, pixels ? width : 1, pixels ? height : 1, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, pixels ? pixels.get() : kWhite.data());
    glGenerateMipmap(GL_TEXTURE_2D);
    gl::set_sampling(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, GL_REPEAT);
    return texture;
}

/// Triangles are not sorted, so the nearly opaque parts of a blended mesh are drawn as solid, to hide what they cover.
float cutoff_of_blend(Pass pass) { return pass == Pass::kSolid ? 0.95F : pass == Pass::kShadow ? 0.5F : 0.004F; }

}  // namespace

FigureBuffers::FigureBuffers(std::shared_ptr<const Figure> figure, const sdk::Log& warn)
    : figure_(std::move(figure)),
      from_bind_(figure_->skeleton.to_world(figure_->skeleton.rest)),
      body_(upload(figure_->body, warn)),
      bones_(upload(figure_->bones, warn)) {
    for (Transform& joint : from_bind_) joint = core::inverse(joint);
}

std::vector<FigureBuffers::Mesh> FigureBuffers::upload(std::span<const sdk::SkinnedMesh> sources,
                                                       const sdk::Log& warn) {
    using Vertex = sdk::SkinnedVertex;
    std::map<std::string_view, std::shared_ptr<gl::Texture>> textures;  // meshes often share one atlas
    std::vector<Mesh> meshes;
    for (const sdk::SkinnedMesh& source : sources) {
        Mesh& mesh = meshes.emplace_back();
        glBindVertexArray(mesh.layout);
        gl::upload(GL_ARRAY_BUFFER, mesh.vertices, source.vertices, GL_STATIC_DRAW);
        gl::upload(GL_ELEMENT_ARRAY_BUFFER, mesh.indices, source.indices, GL_STATIC_DRAW);
        gl::set_attribute(0, 3, GL_FLOAT, sizeof(Vertex), offsetof(Vertex, position));
        gl::set_attribute(1, 3, GL_FLOAT, sizeof(Vertex), offsetof(Vertex, normal));
        gl::set_attribute(2, 2, GL_FLOAT, sizeof(Vertex), offsetof(Vertex, uv));
        gl::set_attribute(3, 4, GL_UNSIGNED_SHORT, sizeof(Vertex), offsetof(Vertex, joints));
        gl::set_attribute(4, 4, GL_FLOAT, sizeof(Vertex), offsetof(Vertex, weights));
        gl::set_attribute(5, 4, GL_FLOAT, sizeof(Vertex), offsetof(Vertex, colour));
        std::shared_ptr<gl::Texture>& texture = textures[source.texture];
        if (!texture) texture = std::make_shared<gl::Texture>(upload_texture(source, warn));
        mesh.texture = texture;
        mesh.index_count = static_cast<GLsizei>(source.indices.size());
        mesh.colour = source.colour;
        mesh.alpha_mode = source.alpha_mode;
        mesh.alpha_cutoff = source.alpha_mode == sdk::AlphaMode::kMask ? source.alpha_cutoff : 0;
        mesh.double_sided = source.double_sided;
    }
    return meshes;
}

void FigureBuffers::add_instance(std::span<const Transform> world_pose, const glm::vec4& tint) {
    texels_.push_back(tint);
    for (size_t joint = 0; joint < from_bind_.size(); ++joint) {
        const Transform skin = world_pose[joint] * from_bind_[joint];
        texels_.emplace_back(skin.rotation.x, skin.rotation.y, skin.rotation.z, skin.rotation.w);
        texels_.emplace_back(skin.translation, 0);
    }
}

void FigureBuffers::upload_instances() {
    instances_ = static_cast<GLsizei>(texels_.size() / texels_per_instance());
    gl::upload(GL_TEXTURE_BUFFER, joint_buffer_, texels_, GL_STREAM_DRAW);
    texels_.clear();
}

void FigureBuffers::draw(const std::vector<Mesh>& meshes, const gl::Program& program, Pass pass) const {
    if (instances_ == 0) return;
    program.set("u_texels_per_instance", texels_per_instance());
    glActiveTexture(GL_TEXTURE0 + kJointsUnit);
    glBindTexture(GL_TEXTURE_BUFFER, joints_);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, joint_buffer_);
    glActiveTexture(GL_TEXTURE0 + kColourUnit);
    const bool is_translucent = pass == Pass::kTranslucent;
    program.set("u_blend", is_translucent ? 1.0F : 0.0F);
    if (is_translucent) {
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
        glDepthMask(GL_FALSE);
    }
    for (const Mesh& mesh : meshes) {
        const bool blends = mesh.alpha_mode == sdk::AlphaMode::kBlend;
        if (is_translucent && !blends) continue;
        program.set("u_colour", Vec3(mesh.colour));
        program.set("u_opacity", mesh.colour.a);
        program.set("u_cutoff", blends ? cutoff_of_blend(pass) : mesh.alpha_cutoff);
        (mesh.double_sided || pass == Pass::kShadow ? glDisable : glEnable)(GL_CULL_FACE);
        glBindTexture(GL_TEXTURE_2D, *mesh.texture);
        glBindVertexArray(mesh.layout);
        glDrawElementsInstanced(GL_TRIANGLES, mesh.index_count, GL_UNSIGNED_INT, nullptr, instances_);
    }
    glDisable(GL_CULL_FACE);
    if (is_translucent) {
        glDepthMask(GL_TRUE);
        glDisable(GL_BLEND);
    }
}

}  // namespace saunter::viewer
