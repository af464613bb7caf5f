#include "papers/experiments/experiments.hpp"

#include "features/loading.hpp"

#include <fmt/core.h>

namespace saunter::sdk {

std::filesystem::path ExperimentRun::list(std::string_view set) const {
    std::filesystem::path path = data / set / "clips.csv";
    if (std::error_code error; !std::filesystem::exists(path, error)) {
        throw InputError(path, fmt::format("is not there; give --data the folder that holds {}", set));
    }
    return path;
}

Corpus ExperimentRun::corpus(std::string_view set) const {
    return load_corpus({list(set)}, {}, [](const std::string&) {});
}

std::span<const Experiment> experiments() {
    static const std::vector<Experiment> table{
        {"walk-run", "Walking and running from one CRBM", reproduce_walk_run},
        {"transitions", "Changes of gait from noise", reproduce_noisy_transitions},
        {"ten-styles", "Ten styles from a CRBM, a CDBN and an FCRBM", reproduce_ten_styles},
        {"speed-stride", "Speed and stride length as real-valued styles", reproduce_speed_stride},
        {"filling", "Filling in a leg and an upper body", reproduce_filling},
        {"prediction", "Predicting several frames ahead", reproduce_prediction},
        {"gru", "The GRU against the tanh cell", reproduce_gru},
        {"examples", "The implicit model's search and synthesis", reproduce_examples},
        {"tracking", "Tracking with examples and with constant velocity", reproduce_tracking},
    };
    return table;
}

}  // namespace saunter::sdk
