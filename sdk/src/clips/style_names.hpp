// Styles from the names of files, folders and takes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace saunter::sdk {

/// Lower-case words joined by hyphens: "Old Man" gives old-man. Never empty.
std::string plain_style(std::string_view name);

/// False for a name that only counts, such as "137_04" or "Take 001".
bool says_a_style(std::string_view name);

/// One style for each name, without take numbers and without the words that all of them start or end with:
/// Angry_FW and Elated_FW give angry and elated; walk_01 and walk02 both give walk. Names that differ in a word never
/// share a style.
std::vector<std::string> styles_from_names(const std::vector<std::string>& names);

}  // namespace saunter::sdk
