#include <fmt/core.h>

#include <array>

#include "evaluation/drawing.hpp"

namespace saunter::sdk {
namespace {

// Okabe and Ito's colours, which colour-blind readers can tell apart. Further lines repeat them, dashed.
constexpr std::array kLineColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1d2330"};
constexpr float kPlotLeft = 70, kPlotRight = 770, kPlotTop = 45, kPlotBottom = 265;

/// Maps values to a stretch of the picture.
class PlotAxis {
public:
    PlotAxis(bool is_log, float from, float to) : is_log_(is_log), from_(from), to_(to) {}

    bool shows(float value) const { return std::isfinite(scaled(value)); }
    void include(float value) { low_ = std::min(low_, scaled(value)), high_ = std::max(high_, scaled(value)); }
    /// Call after the last include().
    void add_margins() {
        if (low_ > high_) low_ = high_ = 0;
        const double span = high_ - low_;
        const double margin = span > 1e-6 * std::abs(high_) ? 0.03 * span : std::max(0.5, 0.1 * std::abs(high_));
        low_ -= margin, high_ += margin;
    }
    double place(double value) const { return from_ + (to_ - from_) * (scaled(value) - low_) / (high_ - low_); }

    /// Round values: powers of ten on a log scale that spans enough of them.
    std::vector<double> ticks() const {
        const bool by_powers = is_log_ && high_ - low_ > 2;
        const auto end = [&](double value) { return is_log_ && !by_powers ? std::pow(10, value) : value; };
        const double least = (end(high_) - end(low_)) / 7;
        const double power = std::pow(10, std::floor(std::log10(least)));
        double step = power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        if (by_powers) step = std::max(step, 1.0);
        std::vector<double> values;
        for (auto i = std::llround(std::ceil(end(low_) / step)); i * step <= end(high_); ++i)
            values.push_back(by_powers ? std::pow(10, i * step) : i * step);
        return values;
    }

private:
    double scaled(double value) const { return is_log_ ? std::log10(value) : value; }

    bool is_log_;
    double from_, to_;
    double low_ = HUGE_VAL, high_ = -HUGE_VAL;
};

template <class Visit>
void visit_shown(const Plot::Line& line, const PlotAxis& x, const PlotAxis& y, Visit visit) {
    for (size_t i = 0; i < std::min(line.x.size(), line.y.size()); ++i) {
        if (x.shows(line.x[i]) && y.shows(line.y[i])) visit(line.x[i], line.y[i]);
    }
}

std::string plot_label(double x, double y, const char* anchor, std::string_view text) {
    return fmt::format(R"(<text x="{:.0f}" y="{:.0f}" text-anchor="{}">{}</text>)", x, y, anchor, escaped(text));
}

}  // namespace

std::string plot_picture(const Plot& plot) {
    PlotAxis x(plot.log_x, kPlotLeft, kPlotRight);
    PlotAxis y(plot.log_y, kPlotBottom, kPlotTop);
    for (const Plot::Line& line : plot.lines)
        visit_shown(line, x, y, [&](float a, float b) { x.include(a), y.include(b); });
    x.add_margins(), y.add_margins();

    std::string svg = plot_label(kPlotLeft, kPlotTop - 10, "start", plot.y_label) +
                      plot_label((kPlotLeft + kPlotRight) / 2, kPlotBottom + 36, "middle", plot.x_label);
    std::string grid = fmt::format("M{} {}V{}H{}", kPlotLeft, kPlotTop, kPlotBottom, kPlotRight);
    for (const double tick : x.ticks()) {
        grid += fmt::format("M{:.1f} {}v4", x.place(tick), kPlotBottom);
        svg += plot_label(x.place(tick), kPlotBottom + 18, "middle", fmt::format("{:g}", tick));
    }
    for (const double tick : y.ticks()) {
        grid += fmt::format("M{} {:.1f}H{}", kPlotLeft, y.place(tick), kPlotRight);
        svg += plot_label(kPlotLeft - 6, y.place(tick) + 4, "end", fmt::format("{:g}", tick));
    }
    svg += fmt::format(R"(<path class="axis" stroke-width="0.6" d="{}"/>)", grid);

    for (size_t i = 0; i < plot.lines.size(); ++i) {
        const Plot::Line& line = plot.lines[i];
        std::string points;
        std::string marks;
        visit_shown(line, x, y, [&](float a, float b) {
            const std::string point = fmt::format("{:.1f},{:.1f}", x.place(a), y.place(b));
            (line.dots ? marks : points) += line.dots ? "M" + point + "h0" : point + " ";
        });
        if (!line.name.empty()) {
            const float height = kPlotTop + 18 * static_cast<float>(i);
            marks += fmt::format("M{} {}h{}", kPlotRight + 15, height, line.dots ? 0 : 20);
            svg += plot_label(kPlotRight + 42, height + 4, "start", line.name);
        }
        svg += fmt::format(R"(<g stroke="{}" stroke-width="{}"{}><polyline points="{}"/><path d="{}"/></g>)",
                           kLineColours[i % kLineColours.size()], line.dots ? 6 : 1.6,
                           i < kLineColours.size() || line.dots ? "" : R"( stroke-dasharray="4 4")", points, marks);
    }
    return fmt::format(R"(<svg viewBox="0 0 1000 315" role="img"><text y="14" font-weight="600">{}</text>{}</svg>)"
                       "\n",
                       escaped(plot.title), svg);
}

}  // namespace saunter::sdk
