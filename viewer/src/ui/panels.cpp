#include "ui/panels.hpp"

#include "ui/theme.hpp"

namespace saunter::viewer {
namespace {

constexpr float kMargin = 0.8F;  // these are in ems
constexpr float kSideWidth = 15.5F;

/// A fixed window at this share of the screen's width and height. A width of 0 fits its contents.
template <class Contents>
void panel(const char* name, ImVec2 place, float width, ImGuiWindowFlags flags, const Contents& contents) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const float margin = ems(kMargin);
    ImGui::SetNextWindowPos({margin + place.x * (screen.x - 2 * margin), margin + place.y * (screen.y - 2 * margin)},
                            ImGuiCond_Always, place);
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width > 0 ? width : screen.x, screen.y - 2 * margin});
    constexpr ImGuiWindowFlags kFixed = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove |
                                        ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoFocusOnAppearing;
    if (ImGui::Begin(name, nullptr, kFixed | flags)) contents();
    ImGui::End();
}

void draw_notices(const Notices& notices, float width) {
    if (notices.shown().empty()) return;
    panel("notices", {0.5F, 0.16F}, width, ImGuiWindowFlags_NoInputs, [&] {
        for (const Notices::Notice& notice : notices.shown()) {
            ImGui::PushStyleColor(ImGuiCol_Text, notice.is_problem ? IM_COL32(255, 150, 135, 255) : IM_COL32_WHITE);
            ImGui::TextWrapped("%s", notice.text.c_str());
            ImGui::PopStyleColor();
        }
    });
}

/// Bare text in the corner, so that it hides nothing of a small picture.
void draw_caption(const Actor& actor) {
    std::string text = actor.cast().styles()[strongest_style(actor.weights())];
    if (actor.has_moves()) text += "\n" + describe_move(actor);
    ImGui::GetForegroundDrawList()->AddText({ems(kMargin), ems(kMargin)}, IM_COL32_WHITE, text.c_str());
}

void draw_capture_controls(Session& session) {
    const CapturePlayer& capture = *session.stage().capture();
    ImGui::TextUnformatted(capture.name().c_str());
    ImGui::SetNextItemWidth(-1);
    float time = capture.time();
    if (ImGui::SliderFloat("##time", &time, 0, capture.duration(), "%.2f s")) session.seek_capture(time);
}

void draw_lesson(Session& session) {
    const Lesson* lesson = session.lesson();
    if (ImGui::Button(lesson != nullptr ? "Cancel" : "Learn as a style", {ems(9), 0})) session.toggle_lesson();
    if (lesson == nullptr) return;
    ImGui::SameLine();
    ImGui::Text("Learning %s", lesson->capture().path.filename().string().c_str());
    ImGui::SameLine();
    ImGui::ProgressBar(lesson->share_done(), {-1, 0});
}

}  // namespace

void Panels::draw_title(const Session& session) {
    const Actor* actor = session.stage().actor();
    ImGui::PushFont(large_font_);
    ImGui::TextUnformatted(actor != nullptr ? describe_blend(actor->weights(), actor->cast().styles()).c_str()
                                            : "Drop a model or a capture here");
    ImGui::PopFont();
    if (actor != nullptr && actor->has_moves()) ImGui::TextUnformatted(describe_move(*actor).c_str());
}

void Panels::draw_activity(const Stage& stage) {
    const Actor& actor = *stage.actor();
    const int units = actor.cast().info().hidden_count;
    ImGui::TextDisabled(units > 0 ? "%s: %d HIDDEN UNITS, LAST 6 s" : "%s", actor.cast().model().kind(), units);
    ImGui::SameLine(0, ems(1.5F));
    ImGui::Text("%.0f \xC2\xB5s a frame on %s", actor_cost_.add(actor.microseconds()), saunter_simd_name());

    if (units == 0) return;
    const auto& columns = stage.traces().activity;
    constexpr int kColumns = Traces::kActivityColumns;
    std::vector<ImU32> pixels(static_cast<size_t>(kColumns) * units);
    for (size_t age = 0; age < columns.size(); ++age) {
        for (size_t unit = 0; unit < columns[age].size() && unit < static_cast<size_t>(units); ++unit) {
            const float on = columns[age][unit];
            pixels[(unit + 1) * kColumns - columns.size() + age] =
                ImColor(0.08F + 0.92F * on, 0.1F + 0.75F * on * on, 0.2F + 0.25F * on * on * on);
        }
    }
    glBindTexture(GL_TEXTURE_2D, activity_);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, kColumns, units, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    gl::set_sampling(GL_LINEAR, GL_LINEAR, GL_CLAMP_TO_EDGE);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how ImGui names a texture
    ImGui::Image(reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(activity_)),
                 {ImGui::GetContentRegionAvail().x, ems(5)});
}

void Panels::draw_crowd_costs(const Crowd& crowd, const DrawingCost& drawing) {
    const int count = static_cast<int>(crowd.members().size());
    const float generating = generating_cost_.add(crowd.milliseconds() / static_cast<float>(std::max(count, 1)));
    const auto row = [](const char* label, float milliseconds) {
        ImGui::TextDisabled("%s", label);
        ImGui::SameLine(ems(7));
        ImGui::Text("%.2f ms", milliseconds);
        ImGui::SameLine(ems(12.5F));
    };
    row("GENERATING", generating * static_cast<float>(count));
    ImGui::Text("%d characters, %.2f \xC2\xB5s each, one core, %s", count, 1e3F * generating, saunter_simd_name());
    row("DRAWING", drawing_cost_.add(drawing.milliseconds));
    ImGui::Text("%d in view", drawing.characters);
}

void Panels::draw(Session& session, ViewState& view, const DrawingCost& crowd_cost) {
    const float middle = std::clamp(ImGui::GetIO().DisplaySize.x - ems(2 * kSideWidth + 4 * kMargin), ems(12), ems(42));
    draw_notices(session.notices, middle);
    const Stage& stage = session.stage();
    if (!view.panels && view.caption && stage.actor() != nullptr) draw_caption(*stage.actor());
    if (!view.panels) return;
    if (stage.actor() != nullptr || !stage.capture())
        panel("title", {0.5F, 0}, 0, ImGuiWindowFlags_NoInputs, [&] { draw_title(session); });
    if (stage.actor() != nullptr) {
        panel("styles", {0, 0}, ems(kSideWidth), 0, [&] {
            draw_style_controls(session);
            draw_cast_controls(session);
        });
        panel("motion", {1, 0}, ems(kSideWidth), 0, [&] { draw_motion_controls(session, view); });
        panel("activity", {0.5F, 1}, middle, 0, [&] {
            if (stage.capture()) draw_capture_controls(session);
            if (stage.capture() || session.lesson() != nullptr) draw_lesson(session);
            if (stage.crowd() != nullptr) return draw_crowd_costs(*stage.crowd(), crowd_cost);
            if (!stage.capture()) draw_activity(stage);  // with both, the panel would hide the feet
        });
    } else if (stage.capture()) {
        panel("capture", {1, 1}, ems(kSideWidth), 0, [&] { draw_capture_controls(session); });
    }
}

}  // namespace saunter::viewer
