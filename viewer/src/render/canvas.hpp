#pragma once

#include "media/image.hpp"
#include "render/gl.hpp"

namespace saunter::viewer {

/// An off-screen picture, which can be read back even when the window is hidden or covered.
class Canvas {
public:
    /// `samples` is per pixel, for the scene; 0 turns anti-aliasing off.
    Canvas(int width, int height, int samples);

    int width() const { return width_; }
    int height() const { return height_; }

    void begin_scene() const;
    /// What is drawn next goes over the finished scene.
    void end_scene() const;
    Image read() const;
    void copy_to_window() const;

private:
    void copy(GLuint from, GLuint to) const;

    int width_;
    int height_;
    gl::Renderbuffer scene_colour_;
    gl::Renderbuffer scene_depth_;
    gl::Renderbuffer picture_colour_;
    gl::Framebuffer scene_;
    gl::Framebuffer picture_;
};

}  // namespace saunter::viewer
