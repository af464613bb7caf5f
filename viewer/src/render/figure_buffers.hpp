#pragma once

#include "figure/figure.hpp"
#include "render/gl.hpp"

namespace saunter::viewer {

inline constexpr int kColourUnit = 0;
inline constexpr int kJointsUnit = 1;

/// A figure on the GPU, which skins it.
class FigureBuffers {
public:
    FigureBuffers(std::shared_ptr<const Figure> figure, const sdk::Log& warn);

    const std::shared_ptr<const Figure>& figure() const { return figure_; }
    void set_pose(std::span<const Transform> world_pose);
    void draw_body(const gl::Program& program) const { draw(body_, program); }
    void draw_bones(const gl::Program& program) const { draw(bones_, program); }

private:
    struct Mesh {
        gl::VertexArray layout;
        gl::Buffer vertices;
        gl::Buffer indices;
        std::shared_ptr<gl::Texture> texture;
        GLsizei index_count = 0;
        Vec3 colour{1};
    };

    static std::vector<Mesh> upload(std::span<const sdk::SkinnedMesh> sources, const sdk::Log& warn);
    void draw(const std::vector<Mesh>& meshes, const gl::Program& program) const;

    std::shared_ptr<const Figure> figure_;
    std::vector<Transform> from_bind_;
    std::vector<Mesh> body_;
    std::vector<Mesh> bones_;
    gl::Texture joints_;  // one column a joint, since uniforms hold too few
};

}  // namespace saunter::viewer
