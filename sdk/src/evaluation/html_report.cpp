#include <fmt/core.h>

#include "evaluation/drawing.hpp"
#include "evaluation/evaluation.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {
namespace {

constexpr std::string_view kLegend =
    "<p><b>Fidelity</b>: the share of generated half seconds whose nearest captured one has the same style. "
    "<b>Distance</b>: from the nearest of its own style, root-mean-square over the joints. <b>Skate</b>: the ground "
    "speed of the stillest ankle or toe. "
    "<b>Shake</b>: the joints' mean acceleration. <b>Stalls</b>: two-second spans under a quarter of the captured "
    "speed. "
    "<b>Variation</b>: how far a joint is from its place one stride earlier.</p>\n";

constexpr std::string_view kMoveLegend =
    "<p><b>Source</b>: whether training found the move in the style's clips, or derived it. <b>Asked</b>: the "
    "capture's speed, or else the style's own. <b>Slide</b>: the ground speed of the stillest ankle or toe that is "
    "down. <b>Shins</b>: the gap between their axes at its closest. <b>Peak</b>: the highest acceleration of the "
    "pelvis, knees, chest and head. <b>Flight</b>: frames with both feet up. Each strip is one stride that travels to "
    "the right, or three seconds of standing.</p>\n";

constexpr std::string_view kFollowingLegend =
    "<p>The character is given the path and the facing of each take, smoothed until they show no steps. <b>Apart</b>: "
    "from each half second of the take to the nearest made at about that time, root-mean-square over the joints. "
    "<b>Lean</b>: how far the head is ahead of the feet along a hard acceleration. <b>Life</b>: the joints' speed "
    "about "
    "the path. <b>Slide</b>: the median ground speed of the stillest ankle or toe. The strips show each take's "
    "sharpest "
    "change of course.</p>\n";

std::vector<std::string> verdict_classes(const auto& reports) {
    return tabulate(static_cast<int>(reports.size()),
                    [&](int i) { return std::string(reports[i].problems.empty() ? "good" : "poor"); });
}

std::string moves_section(const StyleReport& style) {
    std::string html = fmt::format("<h3>{}</h3>\n", escaped(style.name)) +
                       html_table(move_cells({&style, 1}), verdict_classes(style.moves));
    float top = 0;
    for (const MoveReport& move : style.moves)
        top = std::max({top, top_of(move.generated_strip), top_of(move.captured_strip)});
    for (const MoveReport& move : style.moves) {
        const std::string name = kMoveNames[move.move];
        const auto rightwards = move.move == core::kStand ? std::optional(core::kForward) : std::nullopt;
        html += strip_picture(move.generated_strip, top, name + ", generated", false, rightwards);
        if (move.captured) html += strip_picture(move.captured_strip, top, name + ", captured", true, rightwards);
    }
    return html;
}

std::string following_section(const Evaluation& evaluation) {
    std::string html = fmt::format("<h2>{}</h2>\n", escaped(following_title(evaluation))) +
                       html_table(following_cells(evaluation), verdict_classes(evaluation.followed));
    html += kFollowingLegend;
    for (const FollowedTake& take : evaluation.followed) {
        const float top = std::max(top_of(take.generated_strip), top_of(take.captured_strip));
        html += fmt::format("<h3>{}: {}</h3>\n", escaped(take.style), escaped(take.name)) +
                strip_picture(take.generated_strip, top, "generated", false, take.rightwards) +
                strip_picture(take.captured_strip, top, "performer", true, take.rightwards);
    }
    return html;
}

/// The stages have different losses, so each has a chart of its own.
std::string curve_picture(const std::vector<core::CurvePoint>& curve, int stage) {
    Plot::Line line;
    for (const core::CurvePoint& point : curve) {
        if (point.stage != stage) continue;
        line.x.push_back(static_cast<float>(point.batch));
        line.y.push_back(point.loss);
    }
    return line.x.size() < 2 ? "" : plot_picture({kStageNames[stage], "batch", "loss", {line}, false, true});
}

}  // namespace

std::string to_html(const Evaluation& evaluation) {
    std::string html = fmt::format(
        "<p>{:g} s of each style, at its own pace. The captures' figures are in brackets.</p>\n", evaluation.seconds);
    html += html_table(table_cells(evaluation), verdict_classes(evaluation.styles));
    html += kLegend;
    html += "<h2>One stride of each style</h2>\n";
    for (const StyleReport& style : evaluation.styles) {
        const float top = std::max(top_of(style.generated_strip), top_of(style.captured_strip));
        html += fmt::format("<h3>{}</h3>\n", escaped(style.name)) +
                strip_picture(style.generated_strip, top, "generated", false) +
                strip_picture(style.captured_strip, top, "captured", true);
    }
    std::string moves;
    for (const StyleReport& style : evaluation.styles) moves += style.moves.empty() ? "" : moves_section(style);
    if (!moves.empty()) html += fmt::format("<h2>{:g} s of each move</h2>\n{}{}", kMoveSeconds, kMoveLegend, moves);
    if (!evaluation.followed.empty()) html += following_section(evaluation);
    html += "<h2>Training</h2>\n";
    for (int stage = 0; stage < kStageCount; ++stage) html += curve_picture(evaluation.training_curve, stage);
    return html_page(evaluation.model_name, html);
}

}  // namespace saunter::sdk
