#include "render/canvas.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace saunter::viewer {

Canvas::Canvas(int width, int height, int samples) : width_(width), height_(height) {
    const auto attach = [&](GLuint framebuffer, GLenum attachment, GLuint buffer, GLenum format, int count) {
        glBindRenderbuffer(GL_RENDERBUFFER, buffer);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, count, format, width, height);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
        if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
            throw std::runtime_error(fmt::format(
                "saunter-viewer: the graphics driver cannot draw {}x{} pixels; give a smaller --size", width, height));
        }
    };
    attach(scene_, GL_COLOR_ATTACHMENT0, scene_colour_, GL_RGBA8, samples);
    attach(scene_, GL_DEPTH_ATTACHMENT, scene_depth_, GL_DEPTH_COMPONENT24, samples);
    attach(picture_, GL_COLOR_ATTACHMENT0, picture_colour_, GL_RGBA8, 0);
}

void Canvas::begin_scene() const {
    glBindFramebuffer(GL_FRAMEBUFFER, scene_);
    glViewport(0, 0, width_, height_);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void Canvas::end_scene() const { copy(scene_, picture_); }

void Canvas::copy_to_window() const { copy(picture_, 0); }

void Canvas::copy(GLuint from, GLuint to) const {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, width_, height_, 0, 0, width_, height_, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, to);
}

Image Canvas::read() const {
    const std::ptrdiff_t row = 3 * width_;
    Image image{width_, height_, std::vector<std::uint8_t>(row * height_)};
    glBindFramebuffer(GL_READ_FRAMEBUFFER, picture_);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, width_, height_, GL_RGB, GL_UNSIGNED_BYTE, image.rgb.data());
    for (int y = 0; y < height_ / 2; ++y) {
        const auto top = image.rgb.begin() + y * row;
        std::swap_ranges(top, top + row, image.rgb.end() - (y + 1) * row);
    }
    return image;
}

}  // namespace saunter::viewer
