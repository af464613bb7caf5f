#include "io/number_marks.hpp"

#include <cmath>
#include <string>

#include "io/text.hpp"

namespace saunter::sdk {
namespace {

constexpr const char* kDigits = "0123456789";

/// The number, if it starts with digits that `mark` parts into thousands.
std::optional<double> parse_grouped(std::string_view cell, std::string_view mark) {
    const size_t sign = cell.starts_with('-') || cell.starts_with('+') ? 1 : 0;
    const size_t lead = cell.find_first_not_of(kDigits, sign);
    if (lead == std::string_view::npos || lead == sign || lead > sign + 3 || cell[sign] == '0') return std::nullopt;
    std::string plain(cell.substr(0, lead));
    for (cell.remove_prefix(lead); cell.starts_with(mark); cell.remove_prefix(3)) {
        cell.remove_prefix(mark.size());
        if (std::min(cell.find_first_not_of(kDigits), cell.size()) != 3) return std::nullopt;
        plain += cell.substr(0, 3);
    }
    return plain.size() > lead ? parse_number(plain.append(cell)) : std::nullopt;
}

}  // namespace

void NumberMarks::learn_from(std::string_view cell, double largest) {
    const size_t last = cell.find_last_of(".,");
    if (last == std::string_view::npos || !NumberMarks().parse(cell)) return;
    const std::optional<double> grouped = parse_grouped(cell, cell.substr(last, 1));
    if (!grouped || (std::abs(*grouped) > largest && parse_number(cell))) set_decimal(cell[last]);
}

std::optional<double> NumberMarks::parse(std::string_view cell) const {
    const std::optional<double> plain = parse_number(cell);
    const auto has = [&](char mark) { return cell.find(mark) != std::string_view::npos; };
    if (plain && ((point_is_decimal_ && has('.')) || (comma_is_decimal_ && has(',')))) return plain;
    // The last three are a typeset apostrophe, a thin space and a narrow no-break space.
    for (const std::string_view mark : {",", ".", " ", "'", "\xE2\x80\x99", "\xE2\x80\x89", "\xE2\x80\xAF"}) {
        if (const std::optional<double> grouped = parse_grouped(cell, mark)) return grouped;
    }
    return plain;
}

}  // namespace saunter::sdk
