#pragma once

#include "app/input.hpp"
#include "media/video.hpp"
#include "render/renderer.hpp"

namespace saunter::viewer {

/// Shows a session in a window, or renders it to a file.
class App {
public:
    App(Session& session, const ViewState& view, glm::ivec2 size, bool live);

    /// Until the window is closed, or the process is asked to stop.
    void run();
    // These step time evenly, so the result repeats.
    void save_screenshot(const std::filesystem::path& path, double at);
    void save_video(const std::filesystem::path& path, double from, double seconds);

private:
    void skip_to(double seconds);
    void draw(float dt);
    void film(double now);

    Session& session_;
    ViewState view_;
    bool live_;
    Window window_;
    Renderer renderer_;
    Panels panels_;
    Input input_;
    std::optional<Canvas> canvas_;
    std::optional<Video> video_;
    double video_start_ = 0;
};

}  // namespace saunter::viewer
