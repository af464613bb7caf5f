#pragma once

#include "import/import.hpp"

namespace saunter::sdk {

/// Exports the capture's first take, and returns what it read. Throws InputError.
Capture convert_capture(const std::filesystem::path& input, const std::filesystem::path& output,
                        const ImportOptions& options, const Log& warn);

}  // namespace saunter::sdk
