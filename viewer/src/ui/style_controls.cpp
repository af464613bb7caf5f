#include "ui/panels.hpp"
#include "ui/theme.hpp"

namespace saunter::viewer {
namespace {

/// The most styles whose sliders and pad fit in 720 pixels at their usual sizes. Five more fit at smaller ones.
constexpr size_t kRoomyStyles = 12;

/// A model that cannot blend has only the buttons.
void draw_sliders(Session& session, const Weights& weights, const StyleNames& names, bool blends) {
    const ImGuiStyle& sizes = ImGui::GetStyle();
    const float height = names.size() > kRoomyStyles ? 0.5F : 1;  // of the space round each row's text
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {sizes.FramePadding.x, sizes.FramePadding.y * height});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {sizes.ItemSpacing.x, sizes.ItemSpacing.y * height});
    for (size_t style = 0; style < names.size(); ++style) {
        ImGui::PushID(static_cast<int>(style));
        // The name is drawn apart from the button, where ImGui would give "##" in it a meaning.
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        if (ImGui::Button("##fade", {blends ? ems(6) : -1, 0})) session.fade_to(style);
        const ImVec2 end = ImGui::GetItemRectMax();
        const ImVec4 clip{corner.x, corner.y, end.x - 3, end.y};
        const ImVec2 padding = ImGui::GetStyle().FramePadding;
        ImGui::GetWindowDrawList()->AddText(nullptr, 0, {corner.x + padding.x, corner.y + padding.y},
                                            ImColor(tint(style_colour(style))), names[style].c_str(), nullptr, 0,
                                            &clip);

        if (!blends) {
            ImGui::PopID();
            continue;
        }
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-1);
        ImGui::PushStyleColor(ImGuiCol_SliderGrab, tint(style_colour(style), 0.8F));
        float percent = 100 * weights[style];
        if (ImGui::SliderFloat("##weight", &percent, 0, 100, "%.0f%%", ImGuiSliderFlags_AlwaysClamp))
            session.send(Fade{0, with_share(weights, style, percent / 100)});
        ImGui::PopStyleColor();
        ImGui::PopID();
    }
    ImGui::PopStyleVar(2);
}

/// Each slider goes half the captured range past either end, for extrapolation.
void draw_descriptors(Session& session, const Actor& actor) {
    for (Describe order : actor.described()) {
        float low = 0, high = 0;
        const char* name = actor.cast().model().descriptor(order.descriptor, &low, &high);
        ImGui::PushID(name);
        bool changed = ImGui::Checkbox("##on", &order.on);
        ImGui::SameLine();
        ImGui::Text("%s %.2f", name, glm::mix(low, high, order.share));
        ImGui::SetNextItemWidth(-1);
        if (ImGui::SliderFloat("##share", &order.share, -0.5F, 1.5F, "")) changed = order.on = true;
        if (changed) session.send(order);
        ImGui::PopID();
    }
}

void draw_pad(Session& session, const Weights& weights) {
    const float width = ImGui::GetContentRegionAvail().x;
    const float radius = width * (weights.size() > kRoomyStyles ? 0.26F : weights.size() > 10 ? 0.34F : 0.4F);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const Vec2 centre(corner.x + width / 2, corner.y + radius + ems(0.6F));
    const auto on_screen = [&](Vec2 point) { return ImVec2(centre.x + radius * point.x, centre.y - radius * point.y); };
    const size_t count = weights.size();
    ImGui::InvisibleButton("pad", {width, 2 * radius + ems(1.2F)});
    if (ImGui::IsItemActive()) {
        const ImVec2 mouse = ImGui::GetMousePos();
        session.send(Fade{0, pad_weights(Vec2(mouse.x - centre.x, centre.y - mouse.y) / radius, count)});
    }

    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCircleFilled(on_screen({0, 0}), radius, IM_COL32(255, 255, 255, 14), 64);
    Vec2 blend(0);
    for (size_t style = 0; style < count; ++style) blend += weights[style] * pad_corner(style, count);
    for (size_t style = 0; style < count; ++style) {
        const ImVec2 at = on_screen(pad_corner(style, count));
        list.AddLine(at, on_screen(blend), ImColor(tint(style_colour(style), 0.08F + 0.9F * weights[style])),
                     ems(0.08F + 0.2F * weights[style]));
        list.AddCircleFilled(at, ems(0.33F), ImColor(tint(style_colour(style))));
    }
    list.AddCircleFilled(on_screen(blend), ems(0.5F), IM_COL32_WHITE);
    list.AddCircleFilled(on_screen(blend), ems(0.36F), ImColor(tint(blend_colour(weights))));
}

}  // namespace

void draw_style_controls(Session& session) {
    const Actor& actor = *session.stage().actor();
    const Weights weights = actor.weights();  // a copy, as sending a fade changes them
    const bool blends = actor.cast().info().has_style_blending != 0;
    ImGui::TextDisabled(blends ? "STYLES" : "START AGAIN IN");
    draw_sliders(session, weights, actor.cast().styles(), blends);
    draw_descriptors(session, actor);
    if (weights.size() < 2) return;
    if (blends) {
        heading("BLEND PAD");
        draw_pad(session, weights);
        ImGui::SetNextItemWidth(-1);
        ImGui::SliderFloat("##fade time", &session.fade_seconds, 0, 5, "fade over %.1f s",
                           ImGuiSliderFlags_AlwaysClamp);
    }
    bool touring = session.touring();
    if (ImGui::Checkbox(actor.has_moves() ? "Tour styles and moves" : "Tour the styles", &touring))
        session.set_touring(touring);
}

}  // namespace saunter::viewer
