#pragma once

#include "model/model.hpp"
#include "papers/experiments/experiments.hpp"

namespace saunter::sdk {

/// A table that sets a style's generated motion beside its captures, and a strip of each.
class FreeRuns {
public:
    FreeRuns(const Corpus& corpus, const ExperimentRun& run);
    void add(const std::string& name, const core::ModelData& model);
    void write(Report& report) const;

private:
    struct Row {
        std::string name;
        Clip clip;
        std::vector<std::string> cells;
    };

    const Corpus& corpus_;
    std::uint64_t seed_;
    int seconds_;
    std::vector<std::vector<Row>> styles_;  // the captures' row first
};

}  // namespace saunter::sdk
