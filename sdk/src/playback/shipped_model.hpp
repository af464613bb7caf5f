#pragma once

#include <filesystem>

namespace saunter::sdk {

/// ten-walks.saunter, found from where this program is: in a checkout, or installed. Throws InputError.
std::filesystem::path shipped_model();

}  // namespace saunter::sdk
