#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "evaluation/drawing.hpp"
#include "evaluation/evaluation.hpp"

namespace saunter::sdk {

std::vector<std::vector<std::string>> table_cells(const Evaluation& evaluation) {
    std::vector<std::vector<std::string>> rows{{"style", "fidelity %", "distance cm"}};
    for (const FigureColumn& column : kFigureColumns) rows[0].emplace_back(column.heading);
    rows[0].emplace_back("verdict");
    for (const StyleReport& style : evaluation.styles) {
        std::vector row{style.name, fmt::format("{:.0f}", 100 * style.fidelity), fmt::format("{:.1f}", style.distance)};
        for (const FigureColumn& column : kFigureColumns) {
            row.push_back(fmt::format("{0:.{2}f} ({1:.{2}f})", style.generated.*column.member * column.shown_scale,
                                      style.captured.*column.member * column.shown_scale, column.decimals));
        }
        std::string verdict;
        for (const std::string& problem : style.problems) verdict += (verdict.empty() ? "" : ", ") + problem;
        row.push_back(verdict.empty() ? "good" : verdict);
        rows.push_back(std::move(row));
    }
    return rows;
}

std::string to_text(const Evaluation& evaluation) {
    return fmt::format("{:g} s of each style; the captures' figures are in brackets\n", evaluation.seconds) +
           text_table(table_cells(evaluation), true);
}

std::string to_json(const Evaluation& evaluation) {
    using Json = nlohmann::ordered_json;
    const auto rounded = [](double value) { return std::round(value * 1e4) / 1e4; };
    const auto figures = [&](const Figures& values) {
        Json object;
        for (const FigureColumn& column : kFigureColumns) object[column.key] = rounded(values.*column.member);
        return object;
    };
    Json json{{"model", evaluation.model_name}, {"seconds", evaluation.seconds}};
    for (const StyleReport& style : evaluation.styles) {
        json["styles"].push_back({{"name", style.name},
                                  {"fidelity", rounded(style.fidelity)},
                                  {"distance_cm", rounded(style.distance)},
                                  {"generated", figures(style.generated)},
                                  {"captured", figures(style.captured)},
                                  {"problems", style.problems}});
    }
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace saunter::sdk
