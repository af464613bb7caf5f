#pragma once

#include "figure/figure.hpp"
#include "render/gl.hpp"

namespace saunter::viewer {

inline constexpr int kColourUnit = 0;
inline constexpr int kJointsUnit = 1;

/// What is seen through must be drawn after all that is solid.
enum class Pass { kShadow, kSolid, kTranslucent };

/// A figure on the GPU, which skins each instance of it.
class FigureBuffers {
public:
    FigureBuffers(std::shared_ptr<const Figure> figure, const sdk::Log& warn);

    const std::shared_ptr<const Figure>& figure() const { return figure_; }
    /// The tint's alpha is how far it replaces the colour of the bright parts.
    void add_instance(std::span<const Transform> world_pose, const glm::vec4& tint = glm::vec4(0));
    /// Those added since the last call are the ones that are drawn.
    void upload_instances();
    void draw_body(const gl::Program& program, Pass pass) const { draw(body_, program, pass); }
    void draw_bones(const gl::Program& program) const { draw(bones_, program, Pass::kSolid); }

private:
    struct Mesh {
        gl::VertexArray layout;
        gl::Buffer vertices;
        gl::Buffer indices;
        std::shared_ptr<gl::Texture> texture;
        GLsizei index_count = 0;
        glm::vec4 colour{1};
        sdk::AlphaMode alpha_mode = sdk::AlphaMode::kOpaque;
        float alpha_cutoff = 0;
        bool double_sided = true;
    };

    int texels_per_instance() const { return 1 + 2 * static_cast<int>(from_bind_.size()); }
    static std::vector<Mesh> upload(std::span<const sdk::SkinnedMesh> sources, const sdk::Log& warn);
    void draw(const std::vector<Mesh>& meshes, const gl::Program& program, Pass pass) const;

    std::shared_ptr<const Figure> figure_;
    std::vector<Transform> from_bind_;
    std::vector<Mesh> body_;
    std::vector<Mesh> bones_;
    std::vector<glm::vec4> texels_;  // for each instance: its tint, then each joint's rotation and translation
    GLsizei instances_ = 0;
    gl::Buffer joint_buffer_;
    gl::Texture joints_;
};

}  // namespace saunter::viewer
