#pragma once

#include <string>

namespace saunter::core {

/// The path is UTF-8. Throws Error, with a message that starts with it.
std::string read_whole_file(const std::string& path, size_t most_bytes);

}  // namespace saunter::core
