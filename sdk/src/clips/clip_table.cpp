#include "clips/clip_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "clips/limits.hpp"
#include "io/csv.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

enum Column { kFile, kStyle, kStart, kEnd, kTake, kCredit, kOther };

Column column_named(std::string_view heading) {
    // "Start (s)" and "start_s" are the same.
    std::string key = lower_case(heading);
    std::erase_if(key, [](char c) { return std::string_view(" _-()[]#").find(c) != std::string_view::npos; });
    if (key == "file" || key == "filename") return kFile;
    if (key == "style") return kStyle;
    if (key == "starts" || key == "start") return kStart;
    if (key == "ends" || key == "end") return kEnd;
    if (key == "credit") return kCredit;
    return key == "take" ? kTake : kOther;
}

bool is_header(const CsvRow& row) {
    const auto has = [&](Column column) {
        return std::any_of(row.cells.begin(), row.cells.end(),
                           [&](const std::string& cell) { return column_named(cell) == column; });
    };
    return has(kFile) && has(kStyle);
}

/// The separator is the one under which some row is a header. Rows above that one are titles.
CsvReader read_to_header(std::string_view text, const fs::path& file, CsvRow& header) {
    for (const char separator : {',', ';', '\t', '|'}) {
        CsvReader reader(text, separator);
        while (reader.next(header)) {
            if (is_header(header)) return reader;
        }
    }
    throw InputError(file, 1,
                     "has no header with both a file and a style column; start it with file,style,start_s,end_s");
}

std::vector<Column> columns_of(const CsvRow& header, const fs::path& file) {
    std::vector<Column> columns;
    std::array<bool, kOther> seen{};
    for (const std::string& heading : header.cells) {
        columns.push_back(column_named(heading));
        if (columns.back() != kOther && std::exchange(seen[columns.back()], true)) {
            throw InputError(file, header.line, "has the column " + in_quotes(heading) + " twice; remove one");
        }
    }
    return columns;
}

std::optional<double> seconds_in(const std::string& cell, const fs::path& file, long line) {
    if (cell.empty()) return std::nullopt;
    const std::optional<double> seconds = parse_number(trimmed(cell.substr(0, cell.size() - cell.ends_with('s'))));
    if (!seconds || *seconds < 0) {
        throw InputError(file, line, in_quotes(cell) + " is not a time; give seconds from 0, or leave the cell empty");
    }
    return seconds;
}

ClipRow read_row(const CsvRow& row, const std::vector<Column>& columns, const fs::path& file) {
    const auto fault = [&](const std::string& message) { return InputError(file, row.line, message); };
    if (row.cells.size() > columns.size()) {
        throw fault(fmt::format("has {} cells under {} headings; put quotes round any cell that holds the separator",
                                row.cells.size(), columns.size()));
    }
    ClipRow clip{.line = row.line};
    for (size_t i = 0; i < row.cells.size(); ++i) {
        if (columns[i] == kFile) clip.file = row.cells[i];
        if (columns[i] == kStyle) clip.style = row.cells[i];
        if (columns[i] == kTake) clip.take = row.cells[i];
        if (columns[i] == kCredit) clip.credit = row.cells[i];
        if (columns[i] == kStart) clip.start_s = seconds_in(row.cells[i], file, row.line);
        if (columns[i] == kEnd) clip.end_s = seconds_in(row.cells[i], file, row.line);
    }
    if (clip.file.empty()) throw fault("names no file; fill in the cell, or remove the row");
    if (clip.style.empty()) throw fault("gives no style for " + in_quotes(clip.file) + "; fill in the cell");
    check_name_length(clip.style, file, row.line);
    if (clip.end_s && *clip.end_s <= clip.start_s.value_or(0)) {
        throw fault(fmt::format("the span from {} s to {} s is empty; make end_s later than start_s",
                                clip.start_s.value_or(0), *clip.end_s));
    }
    return clip;
}

}  // namespace

std::vector<ClipRow> parse_clip_table(std::string_view text, const fs::path& file) {
    CsvRow header;
    CsvReader reader = read_to_header(text, file, header);
    const std::vector<Column> columns = columns_of(header, file);
    std::vector<ClipRow> rows;
    for (CsvRow row; reader.next(row);) {
        if (row.unclosed_quote) throw InputError(file, row.line, "a quote is never closed; add the closing quote");
        const bool is_comment = row.cells.size() == 1 && row.cells[0].starts_with('#');
        if (is_comment || row.cells == header.cells) continue;
        rows.push_back(read_row(row, columns, file));
        for (size_t i = 0; i < row.cells.size(); ++i) {
            const auto number = columns[i] == kOther ? parse_number(row.cells[i]) : std::nullopt;
            if (number)
                rows.back().descriptors[header.cells[i]] =
                    static_cast<float>(std::clamp(*number, -kMaxMagnitude, kMaxMagnitude));
        }
    }
    if (rows.empty()) throw InputError(file, header.line, "lists no clips; add a row for each under the header");
    return rows;
}

}  // namespace saunter::sdk
