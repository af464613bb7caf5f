#include "evaluation/drawing.hpp"

#include <fmt/core.h>

namespace saunter::sdk {
namespace {

constexpr std::string_view kStyleSheet = R"(
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2330; max-width: 1000px; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { padding: .3em .6em; text-align: right; border-bottom: 1px solid #dde1e8 }
th:first-child, td:first-child, .verdicts tr > :last-child { text-align: left }
.good td:last-child { color: #17753a } .poor td:last-child { color: #b3261e; font-weight: 600 }
svg { width: 100%; display: block; fill: none; stroke-linecap: round } text { fill: #596173; font-size: 13px }
.generated { stroke: #1f63d6 } .captured { stroke: #596173 } .axis { stroke: #c3c9d4 } h3 { margin-bottom: 0 }
)";

constexpr float kWidth = 1000;

}  // namespace

std::string text_table(const TableCells& rows, bool ends_in_prose) {
    std::vector<size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (size_t c = 0; c < row.size(); ++c) widths[c] = std::max(widths[c], row[c].size());
    }
    std::string text;
    for (const auto& row : rows) {
        for (size_t c = 0; c < row.size(); ++c) {
            const size_t width = ends_in_prose && c + 1 == row.size() ? row[c].size() : widths[c];
            const std::string gap(width - row[c].size(), ' ');
            text += c == 0 ? row[c] + gap : "  " + gap + row[c];
        }
        text += "\n";
    }
    return text;
}

std::string html_table(const TableCells& rows, std::span<const std::string> classes) {
    std::string html = classes.empty() ? "<table>\n" : "<table class=verdicts>\n";
    for (size_t r = 0; r < rows.size(); ++r) {
        html += r == 0 || classes.empty() ? "<tr>" : fmt::format("<tr class={}>", classes[r - 1]);
        for (const std::string& cell : rows[r])
            html += fmt::format("<{0}>{1}</{0}>", r == 0 ? "th" : "td", escaped(cell));
        html += "</tr>\n";
    }
    return html + "</table>\n";
}

std::string escaped(std::string_view text) {
    std::string out;
    for (const char letter : text) {
        const bool is_markup = std::string_view("&<>\"'").find(letter) != std::string_view::npos;
        out += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
    }
    return out;
}

std::string html_page(std::string_view title, std::string_view body) {
    return fmt::format(
        "<!doctype html>\n<html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width\">"
        "<title>{0}</title><style>{1}</style>\n<h1>{0}</h1>\n{2}</html>\n",
        escaped(title), kStyleSheet, body);
}

float top_of(const Clip& strip) {
    float top = 0.01F;
    for (int t = 0; t < strip.frame_count(); ++t) {
        for (const Transform& joint : strip.skeleton.to_world(strip.pose(t))) top = std::max(top, joint.translation.y);
    }
    return top;
}

std::string strip_picture(const Clip& strip, float top, std::string_view label, bool is_captured,
                          const std::optional<Vec3>& rightwards) {
    constexpr float kFloor = 145;
    const float scale = (kFloor - 18) / top;
    const int count = strip.frame_count();
    const Vec3 along = rightwards.value_or(core::direction_or(
        core::on_ground(strip.pose(count - 1)[0].translation - strip.pose(0)[0].translation), core::kForward));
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
        R"(<path class="{5}" stroke-width="2" d="{4}"/></svg>)"
        "\n",
        kWidth, kFloor + 5, escaped(label), kFloor, path, is_captured ? "captured" : "generated");
}

}  // namespace saunter::sdk
