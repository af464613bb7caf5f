// With the C library: iostreams and their locales would triple the size of the shared library.
#include "host/whole_file.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <saunter/saunter.hpp>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#endif

namespace saunter::core {

std::string read_whole_file(const std::string& path, size_t most_bytes) {
    const auto unreadable = [&] {
        return Error(SAUNTER_ERROR_FILE, path + ": cannot be read (" + std::strerror(errno) + "); check the path");
    };
#ifdef _WIN32
    std::wstring wide(path.size() + 1, L'\0');
    MultiByteToWideChar(CP_UTF8, 0, path.c_str(), -1, wide.data(), static_cast<int>(wide.size()));
    std::FILE* const opened = _wfopen(wide.c_str(), L"rb");
#else
    std::FILE* const opened = std::fopen(path.c_str(), "rb");
#endif
    const auto close = [](std::FILE* stream) { std::fclose(stream); };
    const std::unique_ptr<std::FILE, decltype(close)> file(opened, close);
    // A folder opens, and fails only when it is read.
    if (!file || (std::fgetc(opened) == EOF && std::ferror(opened) != 0) || std::fseek(opened, 0, SEEK_END) != 0)
        throw unreadable();
    const auto size = static_cast<size_t>(std::ftell(opened));
    if (size > most_bytes) {
        throw Error(SAUNTER_ERROR_CORRUPT, path + ": is larger than the limit of " + std::to_string(most_bytes >> 20) +
                                               " MiB for a model; check the path");
    }
    std::string bytes(size, '\0');
    if (std::fseek(opened, 0, SEEK_SET) != 0 || std::fread(bytes.data(), 1, size, opened) != size) throw unreadable();
    return bytes;
}

}  // namespace saunter::core
