// Infers the variation units: the slow ways in which a style's strides differ from its average stride.
#pragma once

#include "features/encoding.hpp"
#include "features/signal.hpp"
#include "model/variation_model.hpp"

namespace saunter::sdk {

struct VariationFit {
    std::vector<Matrix> units;    // for each track, kVariationUnits values a frame, of unit variance
    Matrix basis;                 // for each unit, what one deviation of it adds to each channel
    core::Variation strengths{};  // the same, in metres over the whole body
    float seconds = 0.25F;        // the lag at which core::SlowNoise wanders as fast
};

/// Principal components of `tracks`, low-passed, whose rows are differences from the usual. `importance` turns each
/// channel into metres.
VariationFit fit_variation(const std::vector<Matrix>& tracks, const Signal& importance);

}  // namespace saunter::sdk
