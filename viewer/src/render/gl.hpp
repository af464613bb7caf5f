// Owning wrappers for the few OpenGL objects that the viewer uses.
#pragma once

#include <glad/gl.h>

#include <glm/mat4x4.hpp>
#include <span>
#include <string_view>
#include <utility>

#include "figure/space.hpp"

namespace saunter::viewer::gl {

/// `create` and `destroy` are glad's pointers to a glGen and a glDelete function.
template <auto& create, auto& destroy>
class Object {
public:
    Object() { create(1, &name_); }
    Object(Object&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
    Object& operator=(Object&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }
    ~Object() { destroy(1, &name_); }
    operator GLuint() const { return name_; }

private:
    GLuint name_ = 0;
};

using Buffer = Object<glGenBuffers, glDeleteBuffers>;
using Framebuffer = Object<glGenFramebuffers, glDeleteFramebuffers>;
using Renderbuffer = Object<glGenRenderbuffers, glDeleteRenderbuffers>;
using Texture = Object<glGenTextures, glDeleteTextures>;
using VertexArray = Object<glGenVertexArrays, glDeleteVertexArrays>;

class Program {
public:
    /// Each stage is `shared` followed by its own source. Throws std::runtime_error.
    Program(std::string_view shared, std::string_view vertex, std::string_view fragment);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program() { glDeleteProgram(name_); }

    void use() const { glUseProgram(name_); }

    // These need the program to be in use.
    void set(const char* uniform, int value) const { glUniform1i(find(uniform), value); }
    void set(const char* uniform, float value) const { glUniform1f(find(uniform), value); }
    void set(const char* uniform, const Vec3& value) const { glUniform3fv(find(uniform), 1, &value.x); }
    void set(const char* uniform, const glm::mat4& value) const {
        glUniformMatrix4fv(find(uniform), 1, GL_FALSE, &value[0].x);
    }
    void set(const char* uniform, std::span<const glm::vec4> values) const {
        if (!values.empty()) glUniform4fv(find(uniform), static_cast<GLsizei>(values.size()), &values[0].x);
    }

private:
    GLint find(const char* uniform) const { return glGetUniformLocation(name_, uniform); }

    GLuint name_;
};

template <class Item>
void upload(GLenum target, const Buffer& buffer, const std::vector<Item>& items, GLenum usage) {
    glBindBuffer(target, buffer);
    glBufferData(target, static_cast<GLsizeiptr>(items.size() * sizeof(Item)), items.data(), usage);
}

/// Describes a member of the bound buffer's vertices. Integers arrive in the shader as floats of the same value.
void set_attribute(GLuint location, GLint components, GLenum type, size_t stride, size_t offset);

/// Of the bound 2D texture.
void set_sampling(GLint shrinking, GLint enlarging, GLint wrap);

}  // namespace saunter::viewer::gl
