#include "training/model_output.hpp"

#include <saunter/saunter.hpp>

#include "io/files.hpp"
#include "networks/kinds.hpp"

namespace saunter::sdk {

void check_model_path(const std::filesystem::path& path) {
    if (is_capture_file(path) || extension_of(path) == ".csv")
        throw InputError(path, "is not a name for a model; end it with .saunter");
    check_writable(path);
}

size_t save_model(const std::filesystem::path& path, const core::ModelData& model, const TrainingRun& run) {
    const std::string bytes = core::write_model(model);
    try {
        core::read_model(bytes);
    } catch (const Error& cause) {
        throw InputError(path,
                         std::string("not written: check the clips' unit and rate, as the model ") + cause.what());
    }
    write_file(path, bytes);
    std::filesystem::remove(run.checkpoint);
    return bytes.size();
}

}  // namespace saunter::sdk
