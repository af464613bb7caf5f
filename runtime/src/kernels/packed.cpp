#include "kernels/packed.hpp"

#include "pose/real.hpp"

namespace saunter::core {

PackedMatrix::PackedMatrix(const Matrix& weights)
    : row_pairs_((weights.rows() + 1) / 2),
      values_(static_cast<size_t>(row_pairs_) * 2 * padded(weights.columns())),
      steps_(padded(weights.columns())) {
    const int columns = weights.columns();
    std::vector<float> largest(columns);
    std::vector<double> total(columns);
    for (int row = 0; row < weights.rows(); ++row) {
        const auto values = weights[row];
        for (int c = 0; c < columns; ++c) largest[c] = max(largest[c], abs(values[c])), total[c] += abs(values[c]);
    }
    // Rounding at most doubles a weight, and adds at most a half to it.
    constexpr double kLargestTotal = INT32_MAX / Quantised::kLargest - 1;
    const double room = max(kLargestTotal - weights.rows() / 2.0, kLargestTotal / 2);
    for (int c = 0; c < columns; ++c) {
        steps_[c] = max({largest[c] / (INT16_MAX - 1), static_cast<float>(total[c] / room), 1e-15F});
    }
    for (int row = 0; row < weights.rows(); ++row) {
        const auto values = weights[row];
        std::int16_t* out = values_.data() + row / 2 * kPairStride + row % 2;
        for (int c = 0; c < columns; ++c) out[offset(c)] = static_cast<std::int16_t>(nearest(values[c] / steps_[c]));
    }
}

}  // namespace saunter::core
