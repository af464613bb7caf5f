#pragma once

#include <string>
#include <vector>

namespace saunter::sdk {

/// Calls an unnamed joint joint_INDEX, and the repeats of a name NAME_2, NAME_3 and so on. A name that was already
/// unique never changes.
void make_names_unique(std::vector<std::string>& names);

}  // namespace saunter::sdk
