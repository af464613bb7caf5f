#include <fmt/core.h>

#include "evaluation/evaluation.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {
namespace {

constexpr std::string_view kStyleSheet = R"(
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2330; max-width: 1000px; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { padding: .3em .6em; text-align: right; border-bottom: 1px solid #dde1e8 }
th:first-child, td:first-child, th:last-child, td:last-child { text-align: left }
.good td:last-child { color: #17753a } .poor td:last-child { color: #b3261e; font-weight: 600 }
svg { width: 100%; display: block; fill: none; stroke-linecap: round } text { fill: #596173; font-size: 13px }
.generated { stroke: #1f63d6 } .captured { stroke: #596173 } .axis { stroke: #c3c9d4 } h3 { margin-bottom: 0 }
)";

constexpr std::string_view kLegend =
    "<p><b>Fidelity</b>: the share of generated half seconds whose nearest captured one has the same style. "
    "<b>Distance</b>: from the nearest of its own style, root-mean-square over the joints. <b>Skate</b>: the ground "
    "speed of the stillest ankle or toe. "
    "<b>Shake</b>: the joints' mean acceleration. <b>Stalls</b>: two-second spans under a quarter of the captured "
    "speed. "
    "<b>Variation</b>: how far a joint is from its place one stride earlier.</p>\n";

constexpr float kWidth = 1000;

std::string escaped(std::string_view text) {
    std::string out;
    for (const char letter : text) {
        const bool is_markup = std::string_view("&<>\"'").find(letter) != std::string_view::npos;
        out += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
    }
    return out;
}

std::string table(const Evaluation& evaluation) {
    const auto rows = table_cells(evaluation);
    std::string html = "<table>\n";
    for (size_t r = 0; r < rows.size(); ++r) {
        html += r == 0 ? "<tr>" : evaluation.styles[r - 1].problems.empty() ? "<tr class=good>" : "<tr class=poor>";
        for (const std::string& cell : rows[r])
            html += fmt::format("<{0}>{1}</{0}>", r == 0 ? "th" : "td", escaped(cell));
        html += "</tr>\n";
    }
    return html + "</table>\n";
}

float top_of(const Clip& strip) {
    float top = 0.01F;
    for (int t = 0; t < strip.frame_count(); ++t) {
        for (const Transform& joint : strip.skeleton.to_world(strip.pose(t))) top = std::max(top, joint.translation.y);
    }
    return top;
}

/// Stick figures from the side, moving to the right.
std::string strip_picture(const Clip& strip, float top, std::string_view label) {
    constexpr float kFloor = 145;
    const float scale = (kFloor - 18) / top;
    const int count = strip.frame_count();
    const Vec3 along = core::direction_or(
        core::on_ground(strip.pose(count - 1)[0].translation - strip.pose(0)[0].translation), core::kForward);
    std::string path;
    for (int t = 0; t < count; ++t) {
        const auto world = strip.skeleton.to_world(strip.pose(t));
        const auto point = [&](int j) {
            return fmt::format(
                "{:.1f} {:.1f}",
                (t + 0.5F) * kWidth / count + scale * glm::dot(world[j].translation - world[0].translation, along),
                kFloor - scale * world[j].translation.y);
        };
        for (int j = 1; j < strip.skeleton.size(); ++j) path += "M" + point(strip.skeleton.parents[j]) + "L" + point(j);
    }
    return fmt::format(
        R"(<svg viewBox="0 0 {0} {1}" role="img"><text y="13">{2}</text><path class="axis" d="M0 {3}H{0}"/>)"
        R"(<path class="{2}" stroke-width="2" d="{4}"/></svg>)"
        "\n",
        kWidth, kFloor + 5, label, kFloor, path);
}

/// The stages have different losses, so each has a chart of its own.
std::string curve_picture(const std::vector<core::CurvePoint>& curve, int stage, std::string_view title) {
    std::vector<core::CurvePoint> points;
    std::copy_if(curve.begin(), curve.end(), std::back_inserter(points),
                 [&](const auto& point) { return point.stage == stage && point.loss > 0; });
    if (points.size() < 2) return "";
    const auto [low, high] =
        std::minmax_element(points.begin(), points.end(), [](const auto& a, const auto& b) { return a.loss < b.loss; });
    const float first = points.front().batch;
    const float last = points.back().batch;
    std::string line;
    for (const core::CurvePoint& point : points) {
        line += fmt::format("{:.1f},{:.1f} ", 55 + 935 * (point.batch - first) / (last - first + 1e-6F),
                            150 - 125 * std::log(point.loss / low->loss) / (std::log(high->loss / low->loss) + 1e-6F));
    }
    return fmt::format(
        R"(<svg viewBox="0 0 1000 175" role="img"><text x="55" y="13">{} (log scale)</text>)"
        R"(<text y="30">{:.3f}</text><text y="150">{:.3f}</text><text x="55" y="170">batch {:.0f}</text>)"
        R"(<text x="990" y="170" text-anchor="end">{:.0f}</text><path class="axis" d="M55 20V155H990"/>)"
        R"(<polyline class="generated" stroke-width="1.5" points="{}"/></svg>)"
        "\n",
        title, high->loss, low->loss, first, last, line);
}

}  // namespace

std::string to_html(const Evaluation& evaluation) {
    std::string html = fmt::format(
        "<!doctype html>\n<html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width\">"
        "<title>{0}</title><style>{1}</style>\n<h1>{0}</h1>\n"
        "<p>{2:g} s of each style, at its own pace. The captures' figures are in brackets.</p>\n",
        escaped(evaluation.model_name), kStyleSheet, evaluation.seconds);
    html += table(evaluation);
    html += kLegend;
    html += "<h2>One stride of each style</h2>\n";
    for (const StyleReport& style : evaluation.styles) {
        const float top = std::max(top_of(style.generated_strip), top_of(style.captured_strip));
        html += fmt::format("<h3>{}</h3>\n", escaped(style.name)) +
                strip_picture(style.generated_strip, top, "generated") +
                strip_picture(style.captured_strip, top, "captured");
    }
    html += "<h2>Training</h2>\n";
    for (int stage = 0; stage < kStageCount; ++stage)
        html += curve_picture(evaluation.training_curve, stage, fmt::format("Loss in {}", kStageNames[stage]));
    return html + "</html>\n";
}

}  // namespace saunter::sdk
