#pragma once

#include "render/figure_buffers.hpp"
#include "session/camera.hpp"
#include "session/crowd.hpp"

namespace saunter::viewer {

/// A crowd on the GPU: those in view, as instances of the whole figure if near, and of a simplified one if not.
class CrowdBuffers {
public:
    CrowdBuffers(const std::shared_ptr<const Figure>& figure, const sdk::Log& warn);

    const std::shared_ptr<const Figure>& figure() const { return levels_[0].figure(); }
    void set_poses(const Crowd& crowd, const Camera& camera, const glm::mat4& view_projection);
    void draw(const gl::Program& program, Pass pass) const;
    int drawn() const { return drawn_; }

private:
    std::vector<FigureBuffers> levels_;  // of detail, finest first
    int drawn_ = 0;
};

}  // namespace saunter::viewer
