#pragma once

#include <imgui.h>

#include "figure/space.hpp"

namespace saunter::viewer {

/// Sets the colours and sizes, loads the fonts, and returns the large one.
ImFont* apply_theme(float scale);

inline ImVec4 tint(const Vec3& colour, float opacity = 1) { return {colour.x, colour.y, colour.z, opacity}; }
inline float ems(float count) { return count * ImGui::GetFontSize(); }

inline void heading(const char* text) {
    ImGui::Spacing();
    ImGui::TextDisabled("%s", text);
}

}  // namespace saunter::viewer
