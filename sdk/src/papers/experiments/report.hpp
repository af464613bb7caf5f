#pragma once

#include "evaluation/drawing.hpp"

namespace saunter::sdk {

/// An experiment's findings, in the order that they are added: as text, and as a page that also has the pictures.
class Report {
public:
    /// Figures at even intervals through part of a clip.
    struct Strip {
        std::string label;
        const Clip* clip = nullptr;
        double from_s = 0;
        double seconds = 0;  // 0 goes to the end
        bool is_captured = false;
    };

    void heading(std::string_view text);
    void paragraph(std::string_view text);
    void table(const TableCells& rows);
    void plot(const Plot& plot);
    /// All to one scale.
    void strips(const std::vector<Strip>& strips);

    const std::string& text() const { return text_; }
    std::string page(std::string_view title) const { return html_page(title, html_); }

private:
    std::string text_;
    std::string html_;
};

}  // namespace saunter::sdk
