#include "io/csv.hpp"

#include "io/text.hpp"

namespace saunter::sdk {

std::string CsvReader::take_cell(CsvRow& row) {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    bool quoted = rest_.starts_with('"');
    if (quoted) rest_.remove_prefix(1);
    std::string cell;
    while (!rest_.empty() && (quoted || (rest_[0] != separator_ && rest_[0] != '\n'))) {
        if (quoted && rest_.starts_with("\"\"")) {
            cell += '"';
            rest_.remove_prefix(1);
        } else if (quoted && rest_[0] == '"') {
            quoted = false;
        } else {
            cell += rest_[0];
            line_ += rest_[0] == '\n';
        }
        rest_.remove_prefix(1);
    }
    row.unclosed_quote = quoted;
    return std::string(trimmed(cell));
}

bool CsvReader::next(CsvRow& row) {
    row = {};
    while (row.cells.empty() && !rest_.empty()) {
        row.line = line_;
        for (bool more = true; more;) {
            row.cells.push_back(take_cell(row));
            more = rest_.starts_with(separator_);
            if (!rest_.empty()) rest_.remove_prefix(1);
        }
        ++line_;
        while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    }
    return !row.cells.empty();
}

}  // namespace saunter::sdk
