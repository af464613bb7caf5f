#include "support/files.hpp"

#include <doctest/doctest.h>

#include <cstdlib>
#include <fstream>
#include <random>
#include <string>

namespace saunter::test {

namespace fs = std::filesystem;

fs::path project_file(std::string_view relative) { return fs::path(SAUNTER_SOURCE_DIR) / relative; }

std::optional<fs::path> data_file(std::string_view relative) {
    const char* folder = std::getenv("SAUNTER_DATA");
    const fs::path data_set = *fs::path(relative).begin();
    if (folder != nullptr && *folder != '\0' && fs::exists(folder / data_set)) return fs::path(folder) / relative;
    MESSAGE("skipped: set SAUNTER_DATA to a folder that has ", data_set.string());
    return std::nullopt;
}

ScratchFolder::ScratchFolder() {
    std::random_device random;
    do {
        path_ = fs::temp_directory_path() / ("saunter-test-" + std::to_string(random()));
    } while (!fs::create_directory(path_));
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path ScratchFolder::write(std::string_view name, std::string_view bytes) const {
    fs::path file = path_ / name;
    fs::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
}

}  // namespace saunter::test
