#include <fmt/core.h>

#include "ui/panels.hpp"
#include "ui/theme.hpp"

namespace saunter::viewer {

void draw_mask_controls(Session& session) {
    const JointMask& mask = session.stage().actor()->mask();
    const std::string label =
        mask.any() ? fmt::format("Joint mask: {} given###mask", mask.given()) : "Joint mask###mask";
    if (ImGui::Button(label.c_str(), {-1, 0})) ImGui::OpenPopup("joints");
    ImGui::SetNextWindowSizeConstraints({ems(15), 0}, {ems(24), 0.8F * ImGui::GetIO().DisplaySize.y});
    if (!ImGui::BeginPopup("joints")) return;
    ImGui::TextDisabled("Ticked joints come from the capture,\nor else from the second model.");
    if (!session.stage().capture() && session.stage().rival() == nullptr)
        ImGui::TextUnformatted("Open one of those first.");
    const Skeleton& skeleton = mask.skeleton();
    std::vector<int> depths(skeleton.parents.size());
    for (int joint = 1; joint < skeleton.size(); ++joint) {
        depths[joint] = depths[skeleton.parents[joint]] + 1;
        if (std::find(skeleton.parents.begin(), skeleton.parents.end(), joint) == skeleton.parents.end()) continue;
        ImGui::PushID(joint);
        ImGui::SetCursorPosX(ems(0.6F * static_cast<float>(std::min(depths[joint], 16))));
        bool on = mask.is_masked(joint);
        if (ImGui::Checkbox("##masked", &on)) session.send(Mask{joint, on});
        ImGui::SameLine();
        ImGui::TextUnformatted(skeleton.names[joint].c_str());
        ImGui::PopID();
    }
    ImGui::EndPopup();
}

}  // namespace saunter::viewer
