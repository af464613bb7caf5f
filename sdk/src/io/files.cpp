#include "io/files.hpp"

#include <fmt/core.h>

#include <cctype>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "io/error.hpp"
#include "io/system.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

fs::path temporary_beside(const fs::path& path) { return fmt::format("{}.{}.tmp", path.string(), process_id()); }

InputError write_error(const fs::path& path, const std::string& cause) {
    return {path, fmt::format("cannot be written ({}); check its folder and the free space", cause)};
}

File create_temporary(const fs::path& path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) throw InputError(path, "is a folder; give a file name");
    File file = open_file(temporary_beside(path), Access::kWrite);
    if (!file) throw write_error(path, std::strerror(errno));
    return file;
}

void remove_temporary(const fs::path& path) {
    std::error_code ignored;
    fs::remove(temporary_beside(path), ignored);
}

}  // namespace

std::string read_file(const fs::path& path) {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error) throw InputError(path, fmt::format("cannot be read ({}); check the path", error.message()));
    if (size > kMaxFileBytes) {
        throw InputError(path, fmt::format("is larger than the limit of {} MiB; split it", kMaxFileBytes >> 20));
    }
    const File file = open_file(path, Access::kRead);
    std::string bytes(size, '\0');
    if (!file || std::fread(bytes.data(), 1, size, file.get()) != size) {
        throw InputError(path, fmt::format("cannot be read ({}); check its permissions", std::strerror(errno)));
    }
    return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
    File file = create_temporary(path);
    std::error_code error;
    if (std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() || !flush_to_disk(file.get())) {
        error.assign(errno, std::generic_category());
    }
    file.reset();  // Windows neither renames nor removes an open file
    if (!error) fs::rename(temporary_beside(path), path, error);
    if (error) {
        remove_temporary(path);
        throw write_error(path, error.message());
    }
}

void check_writable(const fs::path& path) {
    create_temporary(path);
    remove_temporary(path);
}

std::string extension_of(const fs::path& path) {
    std::string extension = path.extension().string();
    for (char& letter : extension) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return extension;
}

}  // namespace saunter::sdk
