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
    std::vector<std::string> verdicts;
    verdicts.reserve(evaluation.styles.size());
    for (const StyleReport& style : evaluation.styles) verdicts.emplace_back(style.problems.empty() ? "good" : "poor");
    html += html_table(table_cells(evaluation), verdicts);
    html += kLegend;
    html += "<h2>One stride of each style</h2>\n";
    for (const StyleReport& style : evaluation.styles) {
        const float top = std::max(top_of(style.generated_strip), top_of(style.captured_strip));
        html += fmt::format("<h3>{}</h3>\n", escaped(style.name)) +
                strip_picture(style.generated_strip, top, "generated", false) +
                strip_picture(style.captured_strip, top, "captured", true);
    }
    html += "<h2>Training</h2>\n";
    for (int stage = 0; stage < kStageCount; ++stage) html += curve_picture(evaluation.training_curve, stage);
    return html_page(evaluation.model_name, html);
}

}  // namespace saunter::sdk
