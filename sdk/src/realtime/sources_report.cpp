#include "realtime/sources_report.hpp"

#include <fmt/format.h>

#include "realtime/library.hpp"

namespace saunter::sdk {
namespace {

constexpr const char* kMadeUp = "made from its own strides";

bool has_either_side(const CapturedStyle& style, int move) {
    const int way = move % core::kRunForward;
    const bool is_sideways = move < core::kStrideMoveCount && way >= core::kWalkLeft;
    return style.has_captured(move) ||
           (is_sideways && style.has_captured(way == core::kWalkLeft ? move + 1 : move - 1));
}

std::string source_of(const CapturedStyle& style, std::span<const CapturedStyle* const> lenders, int move) {
    if (has_either_side(style, move)) return "its other side, mirrored";
    for (const CapturedStyle* lender : lenders) {
        if (has_either_side(*lender, move)) return "borrowed from " + lender->description.name;
    }
    return kMadeUp;
}

}  // namespace

std::string describe_sources(const Cast& cast) {
    const std::vector<const CapturedStyle*> lenders = lenders_among(cast.styles);
    std::string text;
    std::vector<std::string> weak;
    for (const CapturedStyle& style : cast.styles.first(cast.pupils)) {
        if (!style.has_gait()) continue;
        std::vector<std::string> captured;
        std::vector<std::pair<std::string, std::vector<const char*>>> derived;  // by source
        for (int move = 0; move < core::kMoveCount; ++move) {
            if (style.has_captured(move)) {
                captured.push_back(fmt::format("{} ({:.1f} s)", kMoveNames[move], style.seconds[move]));
                continue;
            }
            const std::string source = source_of(style, lenders, move);
            auto same =
                std::find_if(derived.begin(), derived.end(), [&](const auto& each) { return each.first == source; });
            if (same == derived.end()) same = derived.insert(same, {source, {}});
            same->second.push_back(kMoveNames[move]);
            if (source == kMadeUp && (move == core::kWalkForward || move == core::kRunForward))
                weak.push_back(style.description.name);
        }
        text += fmt::format("{}\n  used      {:.1f} of {:.1f} s\n  captured  {}\n", style.description.name,
                            std::min(style.description.captured_seconds, style.given_seconds), style.given_seconds,
                            fmt::join(captured, ", "));
        for (const auto& [source, moves] : derived)
            text += fmt::format("  derived   {}: {}\n", fmt::join(moves, ", "), source);
    }
    if (!weak.empty()) {
        text += fmt::format(
            "Weak moves: no clip shows both a walk and a run for {}, so one is the other retimed. Add a clip of it in "
            "any "
            "style, or borrow it with --base human.saunter\n",
            fmt::join(weak, ", "));
    }
    return text;
}

}  // namespace saunter::sdk
