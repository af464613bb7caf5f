#pragma once

#include "render/gl.hpp"
#include "render/markings.hpp"
#include "session/session.hpp"

struct ImFont;

namespace saunter::viewer {

/// What the panels and keys change besides the session.
struct ViewState {
    Overlays overlays;
    bool panels = true;
    bool full_screen = false;
    bool filming = false;
};

/// The contents of the two side panels. Each needs an actor.
void draw_style_controls(Session& session);
void draw_motion_controls(Session& session, ViewState& view);

class Panels {
public:
    explicit Panels(ImFont* large_font) : large_font_(large_font) {}
    void draw(Session& session, ViewState& view);

private:
    void draw_title(const Session& session);
    void draw_activity(const Stage& stage);

    ImFont* large_font_;
    gl::Texture activity_;
    std::deque<float> costs_;
};

}  // namespace saunter::viewer
