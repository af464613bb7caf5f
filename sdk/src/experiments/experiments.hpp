// The papers' experiments, as `saunter reproduce` reruns them. A new one is a function and a line in the table.
#pragma once

#include "experiments/report.hpp"
#include "features/corpus.hpp"

namespace saunter::sdk {

struct ExperimentRun {
    std::filesystem::path data;  // holds a folder for each set of captures
    double effort = 1;
    std::uint64_t seed = 1;
    Log note = [](const std::string&) {};  // progress

    /// A count of batches or trials at this effort.
    int scaled(int count, int least = 1) const {
        return std::max(static_cast<int>(std::lround(count * effort)), least);
    }
    /// The clips that `data`/`set`/clips.csv lists. Throws InputError.
    Corpus corpus(std::string_view set) const;
};

struct Experiment {
    std::string_view name;
    std::string_view title;
    void (*run)(const ExperimentRun&, Report&);
};

std::span<const Experiment> experiments();

}  // namespace saunter::sdk
