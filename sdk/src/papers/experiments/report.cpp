#include "papers/experiments/report.hpp"

#include <fmt/core.h>

#include "io/text.hpp"

namespace saunter::sdk {
namespace {

std::string wrapped(std::string_view text) {
    constexpr size_t kColumns = 100;
    std::string lines;
    std::string line;
    for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
        if (!line.empty()) line += line.size() + word.size() < kColumns ? ' ' : '\n';
        if (line.ends_with('\n')) lines += line, line.clear();
        line += word;
    }
    return lines + line + "\n";
}

Clip figures_of(const Report::Strip& strip) {
    constexpr int kFigures = 12;
    const Clip& clip = *strip.clip;
    const double first = strip.from_s * clip.fps;
    const double length = strip.seconds > 0 ? strip.seconds * clip.fps : clip.frame_count() - first;
    Clip figures{"", clip.skeleton};
    std::vector<Transform> pose(clip.skeleton.size());
    for (int i = 0; i < kFigures; ++i) {
        clip.sample(first + length * i / kFigures, pose);
        figures.append(pose);
    }
    return figures;
}

}  // namespace

void Report::heading(std::string_view text) {
    text_ += fmt::format("{}\n{}\n", text, std::string(text.size(), '-'));
    html_ += fmt::format("<h2>{}</h2>\n", escaped(text));
}

void Report::paragraph(std::string_view text) {
    text_ += wrapped(text) + "\n";
    html_ += fmt::format("<p>{}</p>\n", escaped(text));
}

void Report::table(const TableCells& rows) {
    text_ += text_table(rows) + "\n";
    html_ += html_table(rows) + "<br>\n";
}

void Report::plot(const Plot& plot) { html_ += plot_picture(plot); }

void Report::strips(const std::vector<Strip>& strips) {
    const auto figures = tabulate(static_cast<int>(strips.size()), [&](int i) { return figures_of(strips[i]); });
    float top = 0;
    for (const Clip& each : figures) top = std::max(top, top_of(each));
    for (size_t i = 0; i < strips.size(); ++i)
        html_ += strip_picture(figures[i], top, strips[i].label, strips[i].is_captured);
}

}  // namespace saunter::sdk
