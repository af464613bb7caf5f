#include "playback/shipped_model.hpp"

#include "io/error.hpp"

namespace saunter::sdk {

std::filesystem::path shipped_model() {
    namespace fs = std::filesystem;
    constexpr const char* kName = "ten-walks.saunter";
    std::error_code ignored;
    for (fs::path folder : {fs::read_symlink("/proc/self/exe", ignored).parent_path(), fs::current_path(ignored)}) {
        for (int level = 0; level < 4 && !folder.empty(); ++level, folder = folder.parent_path()) {
            for (const char* models : {"assets/models", "share/saunter/models"}) {
                if (fs::exists(folder / models / kName, ignored)) return folder / models / kName;
            }
        }
    }
    throw InputError(kName, "was not found beside this program; give a model's path");
}

}  // namespace saunter::sdk
