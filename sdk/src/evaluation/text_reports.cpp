#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "evaluation/drawing.hpp"
#include "evaluation/evaluation.hpp"

namespace saunter::sdk {
namespace {

using ReportJson = nlohmann::ordered_json;

std::string verdict_of(const std::vector<std::string>& problems) {
    return problems.empty() ? "good" : fmt::format("{}", fmt::join(problems, ", "));
}

const char* source_of(const MoveReport& report) { return report.was_captured ? "captured" : "derived"; }

template <class Set>
std::string figure_cell(const ColumnOf<Set>& column, const Set& generated, const Set* captured) {
    const auto shown = [&](const Set& figures) {
        return fmt::format("{:.{}f}", figures.*column.member * column.shown_scale, column.decimals);
    };
    return shown(generated) + (captured != nullptr ? " (" + shown(*captured) + ")" : "");
}

double to_four_decimals(double value) { return std::round(value * 1e4) / 1e4; }

ReportJson figures_json(const auto& columns, const auto& figures) {
    ReportJson object;
    for (const auto& column : columns) object[column.key] = to_four_decimals(figures.*column.member);
    return object;
}

ReportJson move_json(const MoveReport& report) {
    return {{"name", kMoveNames[report.move]},
            {"source", source_of(report)},
            {"asked_speed_m_s", to_four_decimals(report.asked_speed)},
            {"generated", figures_json(kMoveColumns, report.generated)},
            {"captured", report.captured ? figures_json(kMoveColumns, *report.captured) : ReportJson()},
            {"problems", report.problems}};
}

}  // namespace

TableCells table_cells(const Evaluation& evaluation) {
    TableCells rows{{"style", "fidelity %", "distance cm"}};
    for (const FigureColumn& column : kFigureColumns) rows[0].emplace_back(column.heading);
    rows[0].emplace_back("verdict");
    for (const StyleReport& style : evaluation.styles) {
        std::vector row{style.name, fmt::format("{:.0f}", 100 * style.fidelity), fmt::format("{:.1f}", style.distance)};
        for (const FigureColumn& column : kFigureColumns)
            row.push_back(figure_cell(column, style.generated, &style.captured));
        row.push_back(verdict_of(style.problems));
        rows.push_back(std::move(row));
    }
    return rows;
}

TableCells move_cells(std::span<const StyleReport> styles) {
    TableCells rows{{"move", "source", "asked m/s"}};
    for (const MoveColumn& column : kMoveColumns) rows[0].emplace_back(column.heading);
    rows[0].emplace_back("verdict");
    for (const StyleReport& style : styles) {
        for (const MoveReport& move : style.moves) {
            std::vector<std::string> row{style.name + ": " + kMoveNames[move.move], source_of(move),
                                         fmt::format("{:.2f}", move.asked_speed)};
            for (const MoveColumn& column : kMoveColumns)
                row.push_back(figure_cell(column, move.generated, move.captured ? &*move.captured : nullptr));
            row.push_back(verdict_of(move.problems));
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

TableCells following_cells(const Evaluation& evaluation) {
    TableCells rows{{"take", "apart cm"}};
    for (const FollowingColumn& column : kFollowingColumns) rows[0].emplace_back(column.heading);
    rows[0].emplace_back("verdict");
    for (const FollowedTake& take : evaluation.followed) {
        std::vector row{take.style + ": " + take.name, fmt::format("{:.1f}", take.apart)};
        for (const FollowingColumn& column : kFollowingColumns)
            row.push_back(figure_cell(column, take.generated, &take.captured));
        row.push_back(verdict_of(take.problems));
        rows.push_back(std::move(row));
    }
    return rows;
}

std::string following_title(const Evaluation& evaluation) {
    return evaluation.follows_held_out ? "On the performer's path, in the held-out takes"
                                       : "On the performer's path, in the takes that were given";
}

std::string to_text(const Evaluation& evaluation) {
    std::string text =
        fmt::format("{:g} s of each style; the captures' figures are in brackets\n", evaluation.seconds) +
        text_table(table_cells(evaluation), true);
    const TableCells moves = move_cells(evaluation.styles);
    if (moves.size() > 1) text += fmt::format("\n{:g} s of each move\n", kMoveSeconds) + text_table(moves, true);
    if (!evaluation.followed.empty())
        text += "\n" + following_title(evaluation) + "\n" + text_table(following_cells(evaluation), true);
    return text;
}

std::string to_json(const Evaluation& evaluation) {
    ReportJson json{{"model", evaluation.model_name}, {"seconds", evaluation.seconds}};
    for (const StyleReport& style : evaluation.styles) {
        ReportJson entry{{"name", style.name},
                         {"fidelity", to_four_decimals(style.fidelity)},
                         {"distance_cm", to_four_decimals(style.distance)},
                         {"generated", figures_json(kFigureColumns, style.generated)},
                         {"captured", figures_json(kFigureColumns, style.captured)},
                         {"problems", style.problems}};
        for (const MoveReport& move : style.moves) entry["moves"].push_back(move_json(move));
        json["styles"].push_back(std::move(entry));
    }
    for (const FollowedTake& take : evaluation.followed) {
        json["followed"].push_back({{"style", take.style},
                                    {"take", take.name},
                                    {"held_out", evaluation.follows_held_out},
                                    {"apart_cm", to_four_decimals(take.apart)},
                                    {"generated", figures_json(kFollowingColumns, take.generated)},
                                    {"captured", figures_json(kFollowingColumns, take.captured)},
                                    {"problems", take.problems}});
    }
    return json.dump(2, ' ', false, ReportJson::error_handler_t::replace) + "\n";
}

}  // namespace saunter::sdk
