#include "ui/theme.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <filesystem>

#include "io/files.hpp"
#include "io/system.hpp"

namespace saunter::viewer {
namespace {

/// The best of the fonts that are shipped with the program or installed, or an empty path.
std::filesystem::path find_font() {
    namespace fs = std::filesystem;
    static constexpr std::array kBestFirst{
        "Inter-Medium.otf",     "Inter-Medium.ttf",          "segoeui.ttf", "Helvetica.ttc", "DejaVuSans.ttf",
        "NotoSans-Regular.ttf", "LiberationSans-Regular.ttf"};
    fs::path shipped = sdk::program_path().parent_path().parent_path() / "share/saunter/fonts" / kBestFirst[0];
    if (sdk::open_file(shipped, sdk::Access::kRead)) return shipped;

    fs::path best;
    auto best_name = kBestFirst.end();
    for (const fs::path& folder : sdk::font_folders()) {
        std::error_code error;
        for (fs::recursive_directory_iterator file(folder, fs::directory_options::skip_permission_denied, error), end;
             !error && file != end; file.increment(error)) {
            const auto name = std::find(kBestFirst.begin(), best_name, file->path().filename().string());
            if (name == best_name || !sdk::open_file(file->path(), sdk::Access::kRead)) continue;
            best = file->path();
            best_name = name;
        }
    }
    return best;
}

ImFont* load_font(const std::filesystem::path& file, float size) {
    static constexpr ImWchar kLatinGreekCyrillic[] = {0x20, 0x17F, 0x370, 0x4FF, 0};
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    if (!file.empty()) {
        // Built with MinGW, ImGui cannot open a path with letters outside the code page.
        const std::string bytes = sdk::read_file(file);
        void* owned_by_atlas = std::memcpy(IM_ALLOC(bytes.size()), bytes.data(), bytes.size());
        return atlas.AddFontFromMemoryTTF(owned_by_atlas, static_cast<int>(bytes.size()), size, nullptr,
                                          kLatinGreekCyrillic);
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

    // Where a unit is several pixels, glyphs are made that much larger and drawn smaller, to stay sharp.
    const float pixels_per_unit = ImGui::GetIO().DisplayFramebufferScale.x;
    ImGui::GetIO().FontGlobalScale = 1 / pixels_per_unit;
    const std::filesystem::path font = find_font();
    load_font(font, 15 * scale * pixels_per_unit);
    return load_font(font, 30 * scale * pixels_per_unit);
}

}  // namespace saunter::viewer
