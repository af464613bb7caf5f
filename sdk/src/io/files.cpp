#include "io/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cctype>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "io/error.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Close>;

fs::path temporary_beside(const fs::path& path) { return fmt::format("{}.{}.tmp", path.string(), getpid()); }

InputError write_error(const fs::path& path, const std::string& cause) {
    return {path, fmt::format("cannot be written ({}); check its folder and the free space", cause)};
}

File create_temporary(const fs::path& path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) throw InputError(path, "is a folder; give a file name");
    File file(std::fopen(temporary_beside(path).c_str(), "wb"));
    if (!file) throw write_error(path, std::strerror(errno));
    return file;
}

}  // namespace

std::string read_file(const fs::path& path) {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error) throw InputError(path, fmt::format("cannot be read ({}); check the path", error.message()));
    if (size > kMaxFileBytes) {
        throw InputError(path, fmt::format("is larger than the limit of {} MiB; split it", kMaxFileBytes >> 20));
    }
    const File file(std::fopen(path.c_str(), "rb"));
    std::string bytes(size, '\0');
    if (!file || std::fread(bytes.data(), 1, size, file.get()) != size) {
        throw InputError(path, fmt::format("cannot be read ({}); check its permissions", std::strerror(errno)));
    }
    return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
    const File file = create_temporary(path);
    const fs::path temporary = temporary_beside(path);
    if (std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() || std::fflush(file.get()) != 0 ||
        fsync(fileno(file.get())) != 0 || std::rename(temporary.c_str(), path.c_str()) != 0) {
        const std::string cause = std::strerror(errno);
        std::remove(temporary.c_str());
        throw write_error(path, cause);
    }
}

void check_writable(const fs::path& path) {
    create_temporary(path);
    std::remove(temporary_beside(path).c_str());
}

std::string extension_of(const fs::path& path) {
    std::string extension = path.extension().string();
    for (char& letter : extension) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return extension;
}

}  // namespace saunter::sdk
