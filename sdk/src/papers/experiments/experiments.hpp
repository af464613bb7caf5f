// The papers' experiments, as `saunter reproduce` reruns them. A new one is a function and a line in the table.
#pragma once

#include "features/corpus.hpp"
#include "papers/experiments/report.hpp"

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
    /// `data`/`set`/clips.csv. Throws InputError if it is not there.
    std::filesystem::path list(std::string_view set) const;
    /// The clips that it lists. Throws InputError.
    Corpus corpus(std::string_view set) const;
};

struct Experiment {
    std::string_view name;
    std::string_view title;
    void (*run)(const ExperimentRun&, Report&);
};

std::span<const Experiment> experiments();

void reproduce_walk_run(const ExperimentRun& run, Report& report);
void reproduce_noisy_transitions(const ExperimentRun& run, Report& report);
void reproduce_ten_styles(const ExperimentRun& run, Report& report);
void reproduce_speed_stride(const ExperimentRun& run, Report& report);
void reproduce_filling(const ExperimentRun& run, Report& report);
void reproduce_prediction(const ExperimentRun& run, Report& report);
void reproduce_gru(const ExperimentRun& run, Report& report);
void reproduce_examples(const ExperimentRun& run, Report& report);
void reproduce_tracking(const ExperimentRun& run, Report& report);

}  // namespace saunter::sdk
