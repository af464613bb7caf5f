#pragma once

#include <filesystem>

#include "io/error.hpp"
#include "model/model.hpp"

namespace saunter::sdk {

/// A training run's state. Random numbers are drawn anew from the seed for each batch, so they need none.
struct Checkpoint {
    std::filesystem::path path;
    std::uint32_t fingerprint = 0;        // of the data, recipe and seed
    std::vector<core::Matrix*> matrices;  // the weights and the optimiser's state
    int batches_done = 0;
    std::vector<core::CurvePoint> curve;

    void save() const;
    /// Loads the file if it is there, whole and of this very run. Says why if it is there but of no use.
    void resume(const Log& note);
};

}  // namespace saunter::sdk
