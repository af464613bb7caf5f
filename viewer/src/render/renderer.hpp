#pragma once

#include "render/canvas.hpp"
#include "render/crowd_buffers.hpp"
#include "render/markings.hpp"

namespace saunter::viewer {

/// Of the last frame's crowd.
struct DrawingCost {
    int characters = 0;      // in view
    float milliseconds = 0;  // from their local poses until the GPU has finished
};

class Renderer {
public:
    explicit Renderer(sdk::Log warn);

    void draw(const Stage& stage, const Overlays& overlays, const Canvas& canvas);
    const DrawingCost& crowd_cost() const { return crowd_cost_; }

private:
    struct Batch {
        gl::VertexArray layout;
        gl::Buffer vertices;
        GLsizei count = 0;
    };
    /// What every program is told.
    struct View {
        const Camera& camera;
        glm::mat4 view_projection;
        glm::mat4 to_shadow;
        float sight = 0;
    };

    static Batch upload_ground(const std::vector<GroundPoint>& triangles);
    static void begin(const gl::Program& program, const View& view);
    void pose_figures(const std::vector<PosedFigure>& figures);
    glm::mat4 draw_shadow_map(const Camera& camera);
    void draw_ground(const View& view, const Stage& stage);
    void draw_sky(const View& view);
    void draw_on_ground(const View& view, const std::vector<MarkingVertex>& markings);
    void draw_crowd(const View& view, const Crowd& crowd);
    void draw_figures(const View& view, bool skeleton);

    sdk::Log warn_;
    gl::Program sky_program_;
    gl::Program ground_program_;
    gl::Program marking_program_;
    gl::Program depth_program_;
    gl::Program skin_program_;
    gl::Program flat_shadow_program_;
    Batch floor_;
    Batch terrain_tile_;
    Batch markings_;
    gl::VertexArray no_vertices_;
    gl::Texture shadow_map_;
    gl::Object<glGenSamplers, glDeleteSamplers> shadow_comparison_;
    gl::Framebuffer shadow_target_;
    std::vector<FigureBuffers> figures_;
    std::optional<CrowdBuffers> crowd_;
    DrawingCost crowd_cost_;
};

}  // namespace saunter::viewer
