#pragma once

#include <array>

#include "model/random.hpp"
#include "pose/real.hpp"

namespace saunter::core {

/// Gaussian noise of unit variance through three lags in a row, so that even its acceleration is smooth.
template <int kCount>
class SlowNoise {
public:
    using Values = std::array<float, kCount>;

    Values advance(float seconds, float dt, Random& random) {
        const float share = dt / (seconds + dt);
        // Three lags pass 3/16 of their share of white noise's variance.
        const float gain = sqrt(16 / (3 * share));
        Values values;
        for (float& value : values) value = random.normal();
        for (int i = 0; i < kCount; ++i) {
            first_[i] += share * (values[i] * gain - first_[i]);
            second_[i] += share * (first_[i] - second_[i]);
            third_[i] += share * (second_[i] - third_[i]);
            // The captures hold nothing far out in the tails.
            values[i] = third_[i] / sqrt(1 + third_[i] * third_[i] / 16);
        }
        return values;
    }

    void transfer(auto& archive) { archive(first_, second_, third_); }

private:
    Values first_{}, second_{}, third_{};
};

}  // namespace saunter::core
