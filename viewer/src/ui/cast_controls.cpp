// Who is on the stage: the model, a second one beside it, and the crowd.
#include <set>

#include "io/files.hpp"
#include "playback/shipped_model.hpp"
#include "ui/panels.hpp"
#include "ui/theme.hpp"

namespace saunter::viewer {
namespace {

/// Those beside the open model, in the current folder, and shipped.
std::set<std::filesystem::path> known_models(const Session& session) {
    std::vector folders{std::filesystem::absolute(session.stage().cast()->files().model).parent_path(),
                        session.folder()};
    try {
        folders.push_back(sdk::shipped_model().parent_path());
    } catch (const std::runtime_error&) {
        // A viewer copied away from its models has only the user's.
    }
    std::set<std::filesystem::path> models;
    std::error_code unreadable;
    for (const std::filesystem::path& folder : folders) {
        for (const auto& entry : std::filesystem::directory_iterator(folder, unreadable)) {
            if (sdk::extension_of(entry.path()) == ".saunter") models.insert(canonical(entry.path(), unreadable));
        }
    }
    return models;
}

/// Returns what was picked: an empty path for `none`.
std::optional<std::filesystem::path> pick_model(const char* id, const std::string& shown, const char* none,
                                                const Session& session) {
    std::optional<std::filesystem::path> picked;
    if (!ImGui::BeginCombo(id, shown.c_str())) return picked;
    if (none != nullptr && ImGui::Selectable(none)) picked.emplace();
    for (const std::filesystem::path& model : known_models(session)) {
        ImGui::PushID(model.c_str());
        if (ImGui::Selectable("##model")) picked = model;
        ImGui::SameLine();
        ImGui::TextUnformatted(model.stem().string().c_str());
        ImGui::PopID();
    }
    ImGui::EndCombo();
    return picked;
}

}  // namespace

void draw_cast_controls(Session& session) {
    const Stage& stage = session.stage();
    ImGui::PushItemWidth(-1);
    heading("CAST");
    Gather order = stage.crowd() != nullptr ? stage.crowd()->order() : Gather{};
    ImGui::BeginDisabled(stage.ground().scene == Scene::kCourse);
    bool changed = ImGui::SliderInt("##crowd", &order.count, 0, Crowd::kMost, "crowd of %d",
                                    ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    ImGui::EndDisabled();
    if (order.count > 0) changed |= ImGui::Checkbox("Distant ones step less", &order.thrifty);
    if (changed) session.send(order);

    if (const auto model = pick_model("##model", stage.cast()->files().model.stem().string(), nullptr, session))
        session.open(*model);
    constexpr const char* kNoRival = "no second model";
    const Actor* rival = stage.rival();
    const std::string shown = rival != nullptr ? "beside " + rival->cast().files().model.stem().string() : kNoRival;
    if (const auto model = pick_model("##rival", shown, kNoRival, session))
        session.notices.attempt([&] { session.open_rival(*model); });
    ImGui::PopItemWidth();
}

}  // namespace saunter::viewer
