#pragma once

#include <string_view>

namespace saunter::sdk {

inline bool is_osc_pattern(std::string_view address) { return address.find_first_of("?*[{") != std::string_view::npos; }

/// Whether an OSC address pattern, with its ?, *, [a-z], [!a-z] and {one,other}, matches the whole address.
/// It never backtracks, so the time that a pattern takes is at most its length times the address's.
bool matches_osc_pattern(std::string_view pattern, std::string_view address);

}  // namespace saunter::sdk
