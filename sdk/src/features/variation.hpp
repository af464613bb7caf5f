// Infers the variation units: the slow ways in which a style's strides differ from its average stride.
#pragma once

#include "features/encoding.hpp"
#include "features/signal.hpp"
#include "model/gait.hpp"

namespace saunter::sdk {

struct VariationFit {
    std::vector<Matrix> units;  // for each track, kVariationUnits values a frame, of unit variance
    Matrix basis;               // for each unit, what one deviation of it adds to each channel
    float seconds = 0.25F;      // the lag at which core::SlowNoise wanders as fast
};

/// Principal components of what `explained` (a row of regressors a frame) leaves of `tracks`, low-passed.
/// `importance` turns each channel into metres.
VariationFit fit_variation(const std::vector<Matrix>& tracks, const std::vector<Matrix>& explained,
                           const Signal& importance);

}  // namespace saunter::sdk
