#pragma once

#include <fmt/core.h>

#include <filesystem>

namespace saunter::viewer {

/// The first of saunter-001.EXT, saunter-002.EXT... that nothing in the folder has.
inline std::filesystem::path unused_name(const std::filesystem::path& folder, std::string_view extension) {
    for (int number = 1;; ++number) {
        std::filesystem::path path = folder / fmt::format("saunter-{:03}{}", number, extension);
        std::error_code ignored;
        if (!std::filesystem::exists(std::filesystem::symlink_status(path, ignored))) return path;
    }
}

}  // namespace saunter::viewer
