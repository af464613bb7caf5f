#pragma once

#include "render/renderer.hpp"
#include "session/session.hpp"
#include "ui/costs.hpp"

struct ImFont;

namespace saunter::viewer {

/// What the panels and keys change besides the session.
struct ViewState {
    Overlays overlays;
    bool panels = true;
    bool caption = false;  // without them, the strongest style and the move are named
    bool full_screen = false;
    bool filming = false;
};

/// The contents of the two side panels. Each needs an actor.
void draw_style_controls(Session& session);
void draw_motion_controls(Session& session, ViewState& view);
void draw_cast_controls(Session& session);
void draw_mask_controls(Session& session);

class Panels {
public:
    explicit Panels(ImFont* large_font) : large_font_(large_font) {}
    void draw(Session& session, ViewState& view, const DrawingCost& crowd_cost);

private:
    void draw_title(const Session& session);
    void draw_activity(const Stage& stage);
    void draw_crowd_costs(const Crowd& crowd, const DrawingCost& drawing);

    ImFont* large_font_;
    gl::Texture activity_;
    RecentCost actor_cost_, generating_cost_, drawing_cost_;
};

}  // namespace saunter::viewer
