#include "ui/theme.hpp"

#include <filesystem>

namespace saunter::viewer {
namespace {

ImFont* load_font(float size) {
    static constexpr ImWchar kLatinGreekCyrillic[] = {0x20, 0x17F, 0x370, 0x4FF, 0};
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    for (const char* path :
         {"/usr/share/fonts/opentype/inter/Inter-Medium.otf", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"}) {
        std::error_code ignored;
        if (std::filesystem::exists(path, ignored))
            return atlas.AddFontFromFileTTF(path, size, nullptr, kLatinGreekCyrillic);
    }
    ImFontConfig config;
    config.SizePixels = size * 13 / 15;
    return atlas.AddFontDefault(&config);
}

}  // namespace

ImFont* apply_theme(float scale) {
    ImGuiStyle& style = ImGui::GetStyle();
    ImGui::StyleColorsDark();
    style.WindowRounding = 9;
    style.FrameRounding = style.GrabRounding = 4;
    style.WindowBorderSize = 0;
    style.WindowPadding = {13, 10};
    style.FramePadding = {7, 3};
    style.ItemSpacing = {6, 5};
    style.ScaleAllSizes(scale);

    const ImVec4 accent{0.98F, 0.62F, 0.24F, 1};
    style.Colors[ImGuiCol_WindowBg] = {0.07F, 0.08F, 0.11F, 0.88F};
    style.Colors[ImGuiCol_TextDisabled] = {0.58F, 0.63F, 0.72F, 1};
    for (const ImGuiCol resting : {ImGuiCol_FrameBg, ImGuiCol_Button}) style.Colors[resting] = {1, 1, 1, 0.08F};
    for (const ImGuiCol hovered : {ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered})
        style.Colors[hovered] = {1, 1, 1, 0.16F};
    for (const ImGuiCol held : {ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive}) style.Colors[held] = {1, 1, 1, 0.22F};
    for (const ImGuiCol mark : {ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive}) style.Colors[mark] = accent;
    style.Colors[ImGuiCol_SliderGrab] = {accent.x, accent.y, accent.z, 0.6F};

    load_font(15 * scale);
    return load_font(30 * scale);
}

}  // namespace saunter::viewer
