// The pieces that reports are made of: tables as text or HTML, and pictures as inline SVG.
#pragma once

#include <optional>

#include "clips/clip.hpp"
#include "features/signal.hpp"

namespace saunter::sdk {

/// Headings, then the rows.
using TableCells = std::vector<std::vector<std::string>>;

/// The first column is set to the left, and the last too if it is `prose`.
std::string text_table(const TableCells& rows, bool ends_in_prose = false);
/// `classes`, if given, has one for each row after the headings.
std::string html_table(const TableCells& rows, std::span<const std::string> classes = {});

std::string escaped(std::string_view text);
/// A whole page around `body`, which is HTML.
std::string html_page(std::string_view title, std::string_view body);

/// The height of the highest joint.
float top_of(const Clip& strip);
/// Every frame as a stick figure from the side, moving to the right. `top` metres fill the picture's height. For one
/// that goes nowhere, `rightwards` gives the level direction that is to the right.
std::string strip_picture(const Clip& strip, float top, std::string_view label, bool is_captured,
                          const std::optional<Vec3>& rightwards = std::nullopt);

struct Plot {
    struct Line {
        std::string name;
        Signal x, y;        // points that are not finite, or not positive on a log scale, are left out
        bool dots = false;  // in place of the line
    };

    std::string title, x_label, y_label;
    std::vector<Line> lines;
    bool log_x = false;
    bool log_y = false;
};
std::string plot_picture(const Plot& plot);

}  // namespace saunter::sdk
