#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace saunter::sdk {

inline constexpr std::uintmax_t kMaxFileBytes = 1ULL << 30;

/// Throws InputError, at once for a file larger than kMaxFileBytes.
std::string read_file(const std::filesystem::path& path);

/// Writes a temporary file and renames it, so that a failure leaves the old file whole. Throws InputError.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws the InputError that write_file would, so that long work can fail before it starts.
void check_writable(const std::filesystem::path& path);

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

}  // namespace saunter::sdk
