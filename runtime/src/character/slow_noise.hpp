#pragma once

#include <cmath>

#include "model/random.hpp"

namespace saunter::core {

/// Gaussian noise of unit variance through three lags in a row, so that even its acceleration is smooth.
class SlowNoise {
public:
    float advance(float seconds, float dt, Random& random) {
        const float share = dt / (seconds + dt);
        // Three lags pass 3/16 of their share of white noise's variance.
        first_ += share * (random.normal() * std::sqrt(16 / (3 * share)) - first_);
        second_ += share * (first_ - second_);
        third_ += share * (second_ - third_);
        // The captures hold nothing far out in the tails.
        return third_ / std::sqrt(1 + third_ * third_ / 16);
    }

private:
    float first_ = 0, second_ = 0, third_ = 0;
};

}  // namespace saunter::core
