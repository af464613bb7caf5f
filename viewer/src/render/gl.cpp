#include "render/gl.hpp"

#include <array>
#include <stdexcept>

namespace saunter::viewer::gl {
namespace {

void attach(GLuint program, GLenum stage, std::string_view shared, std::string_view own) {
    const std::string source = std::string("#version 330 core\n").append(shared).append(own);
    const char* text = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);  // it lives on while attached

    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_TRUE) return;
    std::array<char, 2048> log{};
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    throw std::runtime_error(std::string("saunter-viewer: the graphics driver refused a shader: ") + log.data());
}

}  // namespace

Program::Program(std::string_view shared, std::string_view vertex, std::string_view fragment)
    : name_(glCreateProgram()) {
    attach(name_, GL_VERTEX_SHADER, shared, vertex);
    attach(name_, GL_FRAGMENT_SHADER, shared, fragment);
    glLinkProgram(name_);
    GLint linked = GL_FALSE;
    glGetProgramiv(name_, GL_LINK_STATUS, &linked);
    if (linked != GL_TRUE) throw std::runtime_error("saunter-viewer: the graphics driver cannot link a shader");
}

void set_attribute(GLuint location, GLint components, GLenum type, size_t stride, size_t offset) {
    glEnableVertexAttribArray(location);
    glVertexAttribPointer(location, components, type, GL_FALSE, static_cast<GLsizei>(stride),
                          reinterpret_cast<const void*>(offset));  // NOLINT(performance-no-int-to-ptr): OpenGL's idiom
}

void set_sampling(GLint shrinking, GLint enlarging, GLint wrap) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, shrinking);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, enlarging);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
}

}  // namespace saunter::viewer::gl
