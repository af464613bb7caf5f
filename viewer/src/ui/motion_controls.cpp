#include "ui/panels.hpp"
#include "ui/theme.hpp"

namespace saunter::viewer {
namespace {

constexpr ImGuiSliderFlags kClamped = ImGuiSliderFlags_AlwaysClamp;

bool half_button(const char* label, bool lit = false) {
    const ImGuiStyle& style = ImGui::GetStyle();
    const float width = (ImGui::GetWindowContentRegionMax().x - style.WindowPadding.x - style.ItemSpacing.x) / 2;
    ImGui::PushStyleColor(ImGuiCol_Button, lit ? ImVec4(0.8F, 0.22F, 0.2F, 1) : style.Colors[ImGuiCol_Button]);
    const bool pressed = ImGui::Button(label, {width, 0});
    ImGui::PopStyleColor();
    return pressed;
}

void draw_steering(Session& session, const Actor& actor) {
    ImGui::TextDisabled("STEERING");
    const bool natural = actor.pace().speed < 0;
    float speed = natural ? actor.state().natural_speed : actor.pace().speed;
    if (ImGui::SliderFloat("##speed", &speed, 0, actor.state().max_speed,
                           natural ? "own pace %.2f m/s" : "speed %.2f m/s", kClamped))
        session.send(Pace{speed});
    float turn =
        glm::degrees(std::holds_alternative<Drive>(actor.steering()) ? std::get<Drive>(actor.steering()).turn_rate : 0);
    const float sharpest = glm::degrees(actor.state().max_turn_rate);
    if (ImGui::SliderFloat("##turn", &turn, sharpest, -sharpest, "turn %.0f deg/s"))
        session.send(Drive{glm::radians(turn)});
    float direction = glm::degrees(actor.direction());
    if (actor.has_moves() && ImGui::SliderFloat("##direction", &direction, 180, -180, "direction %.0f deg"))
        session.send(Direction{glm::radians(direction)});
    if (half_button("Walk on")) {
        session.send(Pace{});
        session.send(Drive{});
        if (!actor.aim().on) session.send(Direction{});
    }
    ImGui::SameLine();
    if (half_button("Stop")) session.send(Steer{});
    if (!actor.has_moves()) return;

    if (half_button("Sprint")) {
        session.send(Pace{actor.state().max_speed});
        if (!std::holds_alternative<Drive>(actor.steering())) session.send(Drive{});
    }
    ImGui::SameLine();
    if (half_button("Aim", session.aiming())) session.toggle_aim();
    Agility agility = actor.agility();
    ImGui::BeginDisabled(actor.settings().host_driven);  // the controller has its own
    if (ImGui::SliderFloat("##agility", &agility.share, 0, 1, "agility %.2f", kClamped)) session.send(agility);
    ImGui::EndDisabled();
}

void draw_settings(Session& session, const Actor& actor) {
    heading("MODEL");
    Settings settings = actor.settings();
    bool changed = ImGui::SliderFloat("##variation", &settings.variation, 0, 2, "variation %.2f", kClamped);
    changed |= ImGui::SliderFloat("##noise", &settings.hidden_noise, 0, 4, "hidden noise %.2f", kClamped);
    changed |= ImGui::SliderInt("##sweeps", &settings.sweeps, 1, 30, "sweeps %d", kClamped);
    changed |= ImGui::Checkbox("Gibbs", &settings.gibbs);
    ImGui::SameLine(ems(7.5F));
    changed |= ImGui::Checkbox("Foot lock", &settings.foot_lock);
    const bool handed_over = ImGui::Checkbox("Host moves the root", &settings.host_driven);
    if (actor.cast().info().has_gait_ladder != 0 || actor.has_moves())
        changed |= ImGui::Checkbox("Speed chooses the gait", &settings.auto_gait);
    if (changed || handed_over) session.send(settings);
    // The controller comes with its course, unless the user has chosen the terrain.
    if (handed_over && actor.has_moves() && actor.ground().scene != Scene::kTerrain &&
        session.stage().crowd() == nullptr)
        session.enter_scene(settings.host_driven ? Scene::kCourse : Scene::kLevel);
    if (actor.cast().info().has_filling != 0) draw_mask_controls(session);
}

void draw_scene(Session& session, ViewState& view) {
    heading("SCENE");
    bool terrain = session.stage().ground().scene == Scene::kTerrain;
    if (ImGui::Checkbox("Terrain", &terrain)) session.enter_scene(terrain ? Scene::kTerrain : Scene::kLevel);
    ImGui::SameLine(ems(7.5F));
    ImGui::Checkbox("Skeleton", &view.overlays.skeleton);
    ImGui::Checkbox("Paths", &view.overlays.paths);
    ImGui::SameLine(ems(7.5F));
    ImGui::Checkbox("Contacts", &view.overlays.contacts);
    if (half_button(session.paused ? "Play" : "Pause")) session.paused = !session.paused;
    ImGui::SameLine();
    if (half_button("Step")) session.step_once();
    if (!session.stage().cast()->files().character.empty() && ImGui::Button("Back to the mannequin", {-1, 0}))
        session.close_character();
    if (session.stage().capture() && ImGui::Button("Close the capture", {-1, 0})) session.close_capture();
}

void draw_recording(Session& session, ViewState& view) {
    heading("RECORD");
    if (half_button("BVH", session.motion_seconds().has_value())) session.toggle_motion_recording();
    ImGui::SameLine();
    if (half_button("Video", view.filming)) view.filming = !view.filming;
    if (half_button("Performance", session.performance_seconds().has_value())) session.toggle_performance_recording();
    ImGui::SameLine();
    if (half_button("Replay", session.replaying())) session.toggle_replay();
}

}  // namespace

void draw_motion_controls(Session& session, ViewState& view) {
    ImGui::PushItemWidth(-1);
    const Actor& actor = *session.stage().actor();
    if (actor.state().max_speed > 0) draw_steering(session, actor);
    draw_settings(session, actor);
    const char* keys = actor.can_jump()    ? "Q: aim     Space: jump"
                       : actor.has_moves() ? "Q: aim     C: the course"
                                           : nullptr;
    // These may replace the actor.
    draw_scene(session, view);
    draw_recording(session, view);
    heading("KEYS");
    ImGui::TextDisabled("WASD or click: walk\nShift: run     1 to 0: presets\nF: full screen     H: panels");
    if (keys != nullptr) ImGui::TextDisabled("%s", keys);
    ImGui::PopItemWidth();
}

}  // namespace saunter::viewer
