#pragma once

#include <filesystem>
#include <glm/vec2.hpp>
#include <utility>
#include <vector>

struct GLFWwindow;

namespace saunter::viewer {

struct KeyPress {
    int key;
    int mods;
};

/// The window, with its OpenGL and ImGui contexts. Throws std::runtime_error.
class Window {
public:
    Window(glm::ivec2 size, bool visible);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    GLFWwindow* handle() const { return handle_; }
    glm::ivec2 pixels() const;
    /// How much to enlarge the interface, beyond what the window's own units do.
    float scale() const;
    /// Whether OpenGL runs on the CPU, where anti-aliasing is too slow for live use.
    bool is_software() const;

    void set_full_screen(bool full_screen);
    /// Every press since the last call, however slow the frame was. `mods` are GLFW's.
    std::vector<KeyPress> take_key_presses() { return std::exchange(presses_, {}); }
    std::vector<std::filesystem::path> take_dropped_files() { return std::exchange(dropped_, {}); }

private:
    /// ImGui works in the window's units. They are pixels on Windows and X11, but not on macOS or Wayland.
    float pixels_per_unit() const;

    GLFWwindow* handle_ = nullptr;
    glm::ivec2 windowed_place_{0};
    glm::ivec2 windowed_size_{0};
    std::vector<KeyPress> presses_;
    std::vector<std::filesystem::path> dropped_;
};

}  // namespace saunter::viewer
