#include "app/app.hpp"

#include <GLFW/glfw3.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <atomic>
#include <csignal>

#include "media/file_names.hpp"
#include "ui/theme.hpp"

namespace saunter::viewer {
namespace {

constexpr float kFrame = 1.0F / 60;
constexpr float kLongestFrame = 0.25F;
constexpr double kReloadSeconds = 0.5;

std::atomic<bool> asked_to_stop = false;

}  // namespace

App::App(Session& session, const ViewState& view, glm::ivec2 size, bool live)
    : session_(session),
      view_(view),
      live_(live),
      window_(size, live),
      renderer_(session.notices.warner()),
      panels_(apply_theme(window_.scale())) {}

void App::draw(float dt) {
    const glm::ivec2 size = window_.pixels();
    if (!canvas_ || canvas_->width() != size.x || canvas_->height() != size.y) {
        canvas_.emplace(size.x, size.y, live_ && window_.is_software() ? 0 : 4);
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGui::NewFrame();
    if (live_) session_.notices.attempt([&] { input_.read(window_, session_, view_, dt); });
    session_.notices.attempt([&] { session_.advance(dt); });
    panels_.draw(session_, view_, renderer_.crowd_cost());
    ImGui::Render();
    renderer_.draw(session_.stage(), view_.overlays, *canvas_);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void App::film(double now) {
    const bool worked = session_.notices.attempt([&] {
        if (view_.filming && !video_) {
            const auto start = [&](const char* extension) {
                video_.emplace(unused_name(session_.folder(), extension), canvas_->width(), canvas_->height());
            };
            try {
                start(".mp4");
            } catch (const sdk::InputError&) {
                start(".gif");  // which needs no ffmpeg
            }
            video_start_ = now;
        }
        if (!video_) return;
        if (video_->due(now - video_start_)) video_->add(canvas_->read(), now - video_start_);
        if (view_.filming) return;
        const std::filesystem::path path = unused_name(session_.folder(), video_->path().extension().string());
        video_->finish(path);
        session_.notices.say("Saved " + path.string());
    });
    view_.filming = view_.filming && worked;
    if (!view_.filming) video_.reset();
}

void App::run() {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { asked_to_stop = true; });
    double last = glfwGetTime();
    double last_reload = last;
    while (glfwWindowShouldClose(window_.handle()) == GLFW_FALSE && !asked_to_stop) {
        glfwPollEvents();
        const double now = glfwGetTime();
        for (const std::filesystem::path& path : window_.take_dropped_files()) session_.open(path);
        if (now - last_reload > kReloadSeconds) {
            session_.reload_changed_files();
            last_reload = now;
        }
        draw(std::min(static_cast<float>(now - std::exchange(last, now)), kLongestFrame));
        film(now);
        canvas_->copy_to_window();
        glfwSwapBuffers(window_.handle());
        window_.set_full_screen(view_.full_screen);
    }
    view_.filming = false;
    film(glfwGetTime());
    session_.finish_recordings();
}

void App::skip_to(double seconds) {
    for (long frame = std::lround(seconds / kFrame); frame > 0; --frame) session_.advance(kFrame);
    // ImGui needs two frames to size its windows.
    for (int frame = 0; frame < 2; ++frame) draw(0);
}

void App::save_screenshot(const std::filesystem::path& path, double at) {
    skip_to(at);
    draw(0);
    write_png(path, canvas_->read());
}

void App::save_video(const std::filesystem::path& path, double from, double seconds) {
    Video video(path, window_.pixels().x, window_.pixels().y);
    skip_to(from);
    for (int frame = 0; frame < seconds * video.fps(); ++frame) {
        draw(frame > 0 ? 1.0F / video.fps() : 0);
        video.add(canvas_->read(), static_cast<double>(frame) / video.fps());
    }
    video.finish(path);
}

}  // namespace saunter::viewer
