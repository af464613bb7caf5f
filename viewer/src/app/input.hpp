#pragma once

#include "app/window.hpp"
#include "ui/panels.hpp"

namespace saunter::viewer {

/// Turns keys, the mouse and a gamepad into commands. Call it inside an ImGui frame.
class Input {
public:
    void read(Window& window, Session& session, ViewState& view, float dt);

private:
    struct PadButtons {
        bool aim = false;
        bool jump = false;
    };

    void read_sticks(const Window& window, Session& session, float dt);

    Steer last_steer_;
    PadButtons last_buttons_;
};

}  // namespace saunter::viewer
