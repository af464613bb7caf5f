#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace saunter::sdk {

struct CsvRow {
    long line = 0;                   // where the row starts, from 1
    std::vector<std::string> cells;  // trimmed, and without the empty ones at the end
    bool unclosed_quote = false;     // the last cell ran on to the end of the text
};

/// Steps through decoded text. A quoted cell may hold separators, line breaks and doubled quotes.
class CsvReader {
public:
    CsvReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    /// Skips rows of empty cells. False at the end.
    bool next(CsvRow& row);

private:
    std::string take_cell(CsvRow& row);

    std::string_view rest_;
    char separator_;
    long line_ = 1;
};

}  // namespace saunter::sdk
