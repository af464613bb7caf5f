#pragma once

#include <filesystem>

namespace saunter::sdk {

/// human.saunter, found from where this program is: in a checkout, or installed. Throws InputError.
std::filesystem::path shipped_model();

/// The path as it is, unless no such file exists and it is the bare name of a shipped model.
std::filesystem::path find_model(const std::filesystem::path& path);

}  // namespace saunter::sdk
