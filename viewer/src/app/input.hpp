#pragma once

#include "app/window.hpp"
#include "ui/panels.hpp"

namespace saunter::viewer {

/// Turns keys, the mouse and a gamepad into commands. Call it inside an ImGui frame.
class Input {
public:
    void read(const Window& window, Session& session, ViewState& view, float dt);

private:
    void read_keys(Session& session, ViewState& view) const;
    void read_sticks(Session& session, float dt);
    bool pressed(int key) const { return down_[key] && !was_down_[key]; }

    std::array<bool, 512> down_{}, was_down_{};
    Steer last_steer_;
};

}  // namespace saunter::viewer
