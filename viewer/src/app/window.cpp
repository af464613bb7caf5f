#include "app/window.hpp"

#include <GLFW/glfw3.h>
#include <glad/gl.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <stdexcept>

namespace saunter::viewer {
namespace {

[[noreturn]] void fail(const std::string& advice) {
    const char* cause = nullptr;
    glfwGetError(&cause);
    const std::string message =
        std::string("saunter-viewer: ") + (cause != nullptr ? cause : "OpenGL did not load") + "; " + advice;
    glfwTerminate();
    throw std::runtime_error(message);
}

}  // namespace

Window::Window(glm::ivec2 size, bool visible) {
    if (glfwInit() == GLFW_FALSE) fail("with no display, run it under xvfb-run with --screenshot or --video");
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);  // macOS has no other core context
    glfwWindowHint(GLFW_COCOA_RETINA_FRAMEBUFFER,
                   visible ? GLFW_TRUE : GLFW_FALSE);  // a screenshot has the size asked for
    glfwWindowHint(GLFW_VISIBLE, visible ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, visible ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);  // a talk's projector must not blank when focus moves
    handle_ = glfwCreateWindow(size.x, size.y, "Saunter", nullptr, nullptr);
    if (handle_ != nullptr) glfwMakeContextCurrent(handle_);
    if (handle_ == nullptr || gladLoadGL(glfwGetProcAddress) == 0) fail("the viewer needs OpenGL 3.3");
    glfwSwapInterval(1);

    glfwSetWindowUserPointer(handle_, this);
    glfwSetKeyCallback(handle_, [](GLFWwindow* window, int key, int /*scancode*/, int action, int mods) {
        if (action == GLFW_PRESS)
            static_cast<Window*>(glfwGetWindowUserPointer(window))->presses_.push_back({key, mods});
    });
    glfwSetDropCallback(handle_, [](GLFWwindow* window, int count, const char** paths) {
        auto& dropped = static_cast<Window*>(glfwGetWindowUserPointer(window))->dropped_;
        dropped.insert(dropped.end(), paths, paths + count);
    });

    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().DisplayFramebufferScale = {pixels_per_unit(), pixels_per_unit()};  // for the fonts, which load first
    ImGui_ImplGlfw_InitForOpenGL(handle_, true);
    ImGui_ImplOpenGL3_Init("#version 330 core");
}

Window::~Window() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
    glfwTerminate();
}

glm::ivec2 Window::pixels() const {
    glm::ivec2 size;
    glfwGetFramebufferSize(handle_, &size.x, &size.y);
    return {std::max(size.x, 1), std::max(size.y, 1)};
}

float Window::pixels_per_unit() const {
    int width = 0;
    glfwGetWindowSize(handle_, &width, nullptr);
    return width > 0 ? static_cast<float>(pixels().x) / static_cast<float>(width) : 1;
}

float Window::scale() const {
    if (glfwGetWindowAttrib(handle_, GLFW_VISIBLE) == GLFW_FALSE) return 1;
    float content_scale = 1;
    glfwGetWindowContentScale(handle_, &content_scale, nullptr);
    return content_scale / pixels_per_unit();
}

bool Window::is_software() const {
    return std::string_view(reinterpret_cast<const char*>(glGetString(GL_RENDERER))).starts_with("llvmpipe");
}

void Window::set_full_screen(bool full_screen) {
    if (full_screen == (glfwGetWindowMonitor(handle_) != nullptr)) return;
    if (!full_screen) {
        glfwSetWindowMonitor(handle_, nullptr, windowed_place_.x, windowed_place_.y, windowed_size_.x, windowed_size_.y,
                             0);
        return;
    }
    glfwGetWindowPos(handle_, &windowed_place_.x, &windowed_place_.y);
    glfwGetWindowSize(handle_, &windowed_size_.x, &windowed_size_.y);
    // The monitor that the window's middle is on, which may be the projector.
    GLFWmonitor* chosen = glfwGetPrimaryMonitor();
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; ++i) {
        glm::ivec2 corner;
        glfwGetMonitorPos(monitors[i], &corner.x, &corner.y);
        const glm::ivec2 middle = windowed_place_ + windowed_size_ / 2 - corner;
        const GLFWvidmode* mode = glfwGetVideoMode(monitors[i]);
        if (middle.x >= 0 && middle.y >= 0 && middle.x < mode->width && middle.y < mode->height) chosen = monitors[i];
    }
    if (chosen == nullptr) return;
    const GLFWvidmode* mode = glfwGetVideoMode(chosen);
    glfwSetWindowMonitor(handle_, chosen, 0, 0, mode->width, mode->height, mode->refreshRate);
}

}  // namespace saunter::viewer
