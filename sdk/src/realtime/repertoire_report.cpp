#include <fmt/format.h>

#include "realtime/repertoire.hpp"

namespace saunter::sdk {

std::string describe(std::span<const std::optional<Repertoire>> repertoires) {
    std::string text;
    std::vector<std::string> weak;
    for (const std::optional<Repertoire>& style : repertoires) {
        if (!style) continue;
        std::vector<std::string> captured;
        std::vector<std::pair<std::string, std::vector<const char*>>> derived;  // by source
        for (int move = 0; move < core::kMoveCount; ++move) {
            const std::string& source = style->sources[move];
            if (style->has_captured(move)) {
                const std::string speed =
                    move < core::kStrideMoveCount ? fmt::format(" at {:.1f} m/s", style->cycles[move].speed) : "";
                captured.push_back(fmt::format("{} ({}{})", kMoveNames[move], source, speed));
                continue;
            }
            auto same =
                std::find_if(derived.begin(), derived.end(), [&](const auto& each) { return each.first == source; });
            if (same == derived.end()) same = derived.insert(same, {source, {}});
            same->second.push_back(kMoveNames[move]);
        }
        text += fmt::format("{}\n  captured  {}\n", style->name, fmt::join(captured, ", "));
        for (const auto& [source, moves] : derived)
            text += fmt::format("  derived   {}: {}\n", fmt::join(moves, ", "), source);
        if (style->left_out_seconds >= 0.5F)
            text +=
                fmt::format("  left out  {:.1f} s that are no steady stride, idle or jump\n", style->left_out_seconds);
        if (style->has_weak_gait) weak.push_back(style->name);
    }
    if (!weak.empty()) {
        text += fmt::format(
            "Weak moves: no clip shows both a walk and a run for {}, so one is the other retimed, in every direction. "
            "Add a "
            "clip of it in any style, or borrow it with --base locomotion.saunter\n",
            fmt::join(weak, ", "));
    }
    return text;
}

}  // namespace saunter::sdk
