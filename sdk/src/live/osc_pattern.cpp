#include "live/osc_pattern.hpp"

#include <algorithm>
#include <vector>

namespace saunter::sdk {
namespace {

/// `list` is what stands between square brackets.
bool is_listed(char letter, std::string_view list) {
    const bool negated = list.starts_with('!');
    if (negated) list.remove_prefix(1);
    while (!list.empty()) {
        const size_t length = list.size() >= 3 && list[1] == '-' ? 3 : 1;
        if (letter >= list[0] && letter <= list[length - 1]) return !negated;
        list.remove_prefix(length);
    }
    return negated;
}

/// The length of the pattern's first piece: one character, or a whole pair of brackets. 0 if they are not closed.
size_t piece_length(std::string_view pattern) {
    if (pattern[0] != '[' && pattern[0] != '{') return 1;
    const size_t end = pattern.find(pattern[0] == '[' ? ']' : '}');
    return end == std::string_view::npos ? 0 : end + 1;
}

/// Adds each place in the address where the piece can end, if it starts at `start`.
void add_ends(std::string_view piece, std::string_view address, size_t start, std::vector<size_t>& ends) {
    const std::string_view rest = address.substr(start);
    const size_t part = std::min(rest.find('/'), rest.size());  // no wildcard goes past a slash
    const std::string_view inside = piece.substr(1, piece.size() - 2);
    if (piece == "*") {
        // The starts are in order, so an earlier one in this part has added all that this would.
        if (!ends.empty() && ends.back() >= start) return;
        for (size_t length = 0; length <= part; ++length) ends.push_back(start + length);
    } else if (piece[0] == '{') {
        for (size_t from = 0; from <= inside.size();) {
            const std::string_view word = inside.substr(from, inside.find(',', from) - from);
            if (rest.starts_with(word)) ends.push_back(start + word.size());
            from += word.size() + 1;
        }
    } else if (piece == "?" || piece[0] == '[') {
        if (part > 0 && (piece == "?" || is_listed(rest[0], inside))) ends.push_back(start + 1);
    } else if (rest.starts_with(piece)) {
        ends.push_back(start + 1);
    }
}

}  // namespace

bool matches_osc_pattern(std::string_view pattern, std::string_view address) {
    std::vector<size_t> starts{0};  // where in the address the pattern so far can end, in order
    std::vector<size_t> ends;
    while (!pattern.empty() && !starts.empty()) {
        const size_t length = piece_length(pattern);
        if (length == 0) return false;
        ends.clear();
        for (const size_t start : starts) add_ends(pattern.substr(0, length), address, start, ends);
        std::sort(ends.begin(), ends.end());
        starts.assign(ends.begin(), std::unique(ends.begin(), ends.end()));
        pattern.remove_prefix(length);
    }
    return !starts.empty() && starts.back() == address.size();
}

}  // namespace saunter::sdk
