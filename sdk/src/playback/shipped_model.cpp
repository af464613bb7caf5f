#include "playback/shipped_model.hpp"

#include "io/error.hpp"
#include "io/system.hpp"

namespace saunter::sdk {

std::filesystem::path shipped_model() {
    namespace fs = std::filesystem;
    constexpr const char* kName = "human.saunter";
    std::error_code ignored;
    for (fs::path folder : {program_path().parent_path(), fs::current_path(ignored)}) {
        for (int level = 0; level < 4 && !folder.empty(); ++level, folder = folder.parent_path()) {
            for (const char* models : {"assets/models", "share/saunter/models"}) {
                if (fs::exists(folder / models / kName, ignored)) return folder / models / kName;
            }
        }
    }
    throw InputError(kName, "was not found beside this program; give a model's path");
}

std::filesystem::path find_model(const std::filesystem::path& path) {
    if (std::filesystem::exists(path) || path.has_parent_path()) return path;
    const std::filesystem::path shipped = shipped_model().parent_path() / path;
    return std::filesystem::exists(shipped) ? shipped : path;
}

}  // namespace saunter::sdk
