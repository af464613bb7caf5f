#pragma once

#include "training/tuning.hpp"

namespace saunter::sdk {

/// How a RolloutLearner fine-tunes. docs/research/models.md gives the reasons.
struct RolloutRecipe {
    /// The runs in a batch.
    static constexpr int kCases = 32;

    int batches = 0;
    float rate = 3e-3F;        // at its highest
    int longest = 24;          // frames in a run, by the end of training
    float disturbance = 0.4F;  // the largest deviation of the offset and the noise on a captured history
    float fading = 0.3F;       // the chance that such a history is also drawn towards its style's mean pose
    float swing = 2;           // the weight of add_swing_errors()
    float resumed = 0.3F;      // the share of batches that go on from where earlier runs ended
    float switching = 0.05F;   // the chance that a resumed run is given another style

    /// Applies the user's settings and effort.
    void tune(Tuning& tuning);
    /// Differs when the recipe does. Empty if there are no batches.
    std::string summary() const;
};

}  // namespace saunter::sdk
