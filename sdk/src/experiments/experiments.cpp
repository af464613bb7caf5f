#include "experiments/experiments.hpp"

#include <fmt/core.h>

namespace saunter::sdk {

Corpus ExperimentRun::corpus(std::string_view set) const {
    const std::filesystem::path list = data / set / "clips.csv";
    if (std::error_code error; !std::filesystem::exists(list, error)) {
        throw InputError(list, fmt::format("is not there; give --data the folder that holds {}", set));
    }
    return load_corpus({list}, {}, [](const std::string&) {});
}

std::span<const Experiment> experiments() {
    static const std::vector<Experiment> table{};
    return table;
}

}  // namespace saunter::sdk
