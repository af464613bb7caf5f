#include "app/input.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

namespace saunter::viewer {
namespace {

constexpr float kDeadZone = 0.2F;

void orbit_by(Session& session, Vec2 turn, float zoom) {
    if (turn == Vec2(0) && zoom == 0) return;
    const Orbit now = session.stage().camera().orbit();
    session.send(Orbit{now.heading - turn.x, now.pitch + turn.y, now.distance * std::exp(-zoom)});
}

Vec3 pointer_ray(const Camera& camera) {
    const ImGuiIO& io = ImGui::GetIO();
    const Vec2 point(2 * io.MousePos.x / io.DisplaySize.x - 1, 1 - 2 * io.MousePos.y / io.DisplaySize.y);
    return camera.ray(point, io.DisplaySize.x / io.DisplaySize.y);
}

void read_mouse(Session& session) {
    const ImGuiIO& io = ImGui::GetIO();
    if (io.WantCaptureMouse) return;
    const bool dragging =
        ImGui::IsMouseDragging(ImGuiMouseButton_Left) || ImGui::IsMouseDragging(ImGuiMouseButton_Right);
    orbit_by(session, dragging ? Vec2(io.MouseDelta.x, io.MouseDelta.y) * 0.006F : Vec2(0), 0.1F * io.MouseWheel);
    const Camera& camera = session.stage().camera();
    // Only a pointer that moves aims, so that one at rest does not fight the stick.
    const bool points = (io.MouseDelta.x != 0 || io.MouseDelta.y != 0) && !dragging && ImGui::IsMousePosValid();
    if (points && session.aiming())
        session.send(Aim{true, camera.heading_to(pointer_ray(camera), session.stage().actor()->position())});

    const ImVec2 dragged = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left);
    if (!ImGui::IsMouseReleased(ImGuiMouseButton_Left) || dragged.x != 0 || dragged.y != 0 || !ImGui::IsMousePosValid())
        return;
    if (const auto spot = session.stage().ground().hit(camera.eye(), pointer_ray(camera)))
        session.send(WalkTo{spot->x, spot->z});
}

Vec2 stick_of(const GLFWgamepadstate& pad, int x_axis, int y_axis) {
    const Vec2 stick(pad.axes[x_axis], -pad.axes[y_axis]);
    const float length = glm::length(stick);
    return length > kDeadZone ? stick * (std::min((length - kDeadZone) / (1 - kDeadZone), 1.0F) / length) : Vec2(0);
}

bool can_jump(const Session& session) {
    const Actor* actor = session.stage().actor();
    return actor != nullptr && actor->can_jump() && !session.paused && !session.replaying();
}

void toggle_scene(Session& session, Scene scene) {
    session.enter_scene(session.stage().ground().scene == scene ? Scene::kLevel : scene);
}

void on_key(const KeyPress& press, Session& session, ViewState& view) {
    const int key = press.key;
    if (key >= GLFW_KEY_0 && key <= GLFW_KEY_9) {
        const int slot = (key - GLFW_KEY_1 + Session::kPresets) % Session::kPresets;
        return (press.mods & GLFW_MOD_CONTROL) != 0 ? session.store_preset(slot) : session.recall_preset(slot);
    }
    if (key == GLFW_KEY_SPACE && can_jump(session)) return session.send(Jump{});
    if (key == GLFW_KEY_SPACE) session.paused = !session.paused;
    if (key == GLFW_KEY_Q) session.toggle_aim();
    if (key == GLFW_KEY_PERIOD) session.step_once();
    if (key == GLFW_KEY_T) toggle_scene(session, Scene::kTerrain);
    if (key == GLFW_KEY_C) toggle_scene(session, Scene::kCourse);
    if (key == GLFW_KEY_B) session.toggle_motion_recording();
    if (key == GLFW_KEY_R) session.toggle_performance_recording();
    if (key == GLFW_KEY_P) session.toggle_replay();
    if (key == GLFW_KEY_L) session.toggle_lesson();
    if (key == GLFW_KEY_V) view.filming = !view.filming;
    if (key == GLFW_KEY_K) view.overlays.skeleton = !view.overlays.skeleton;
    if (key == GLFW_KEY_H) view.panels = !view.panels;
    if (key == GLFW_KEY_F || (key == GLFW_KEY_ESCAPE && view.full_screen)) {
        view.full_screen = !view.full_screen;
        view.panels = !view.full_screen;
    }
}

}  // namespace

void Input::read_sticks(const Window& window, Session& session, float dt) {
    const auto down = [&](int key) {
        return glfwGetKey(window.handle(), key) == GLFW_PRESS && !ImGui::GetIO().WantTextInput;
    };
    const auto held = [&](int key, int other) { return down(key) || down(other) ? 1.0F : 0.0F; };
    Vec2 stick(held(GLFW_KEY_D, GLFW_KEY_RIGHT) - held(GLFW_KEY_A, GLFW_KEY_LEFT),
               held(GLFW_KEY_W, GLFW_KEY_UP) - held(GLFW_KEY_S, GLFW_KEY_DOWN));
    float hurry = held(GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT);
    Vec2 right_stick(0);
    PadButtons buttons;
    for (int joystick = GLFW_JOYSTICK_1; joystick <= GLFW_JOYSTICK_LAST; ++joystick) {
        GLFWgamepadstate pad;
        if (glfwGetGamepadState(joystick, &pad) == GLFW_FALSE) continue;
        stick += stick_of(pad, GLFW_GAMEPAD_AXIS_LEFT_X, GLFW_GAMEPAD_AXIS_LEFT_Y);
        hurry = std::max(hurry, (pad.axes[GLFW_GAMEPAD_AXIS_RIGHT_TRIGGER] + 1) / 2);
        right_stick += stick_of(pad, GLFW_GAMEPAD_AXIS_RIGHT_X, GLFW_GAMEPAD_AXIS_RIGHT_Y);
        buttons.aim |= pad.axes[GLFW_GAMEPAD_AXIS_LEFT_TRIGGER] > 0;
        buttons.jump |= pad.buttons[GLFW_GAMEPAD_BUTTON_A] == GLFW_PRESS;
    }
    if (buttons.aim != last_buttons_.aim && buttons.aim != session.aiming()) session.toggle_aim();
    if (buttons.jump && !last_buttons_.jump && can_jump(session)) session.send(Jump{});
    last_buttons_ = buttons;
    if (!session.aiming()) {
        orbit_by(session, right_stick * Vec2(2.5F * dt, -1.5F * dt), 0);
    } else if (right_stick != Vec2(0)) {
        session.send(Aim{true, session.stage().camera().heading_of_stick(right_stick)});
    }

    const float push = std::min(glm::length(stick), 1.0F);
    const Steer steer =
        push > 0 ? Steer{session.stage().camera().heading_of_stick(stick), push * (1 + hurry)} : Steer{};
    if (steer != last_steer_) session.send(steer);
    last_steer_ = steer;
}

void Input::read(Window& window, Session& session, ViewState& view, float dt) {
    for (const KeyPress& press : window.take_key_presses()) {
        if (!ImGui::GetIO().WantTextInput) on_key(press, session, view);
    }
    read_sticks(window, session, dt);
    read_mouse(session);
}

}  // namespace saunter::viewer
