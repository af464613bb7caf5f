#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace saunter::test {

/// A file of the project, such as a shipped model.
std::filesystem::path project_file(std::string_view relative);

/// A file under SAUNTER_DATA. Without its data set there, it says that the test is skipped and returns nothing.
std::optional<std::filesystem::path> data_file(std::string_view relative);

/// A new empty folder, removed with its contents.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path write(std::string_view name, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

}  // namespace saunter::test
