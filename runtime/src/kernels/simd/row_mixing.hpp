#pragma once

#include "kernels/kernels.hpp"
#include "kernels/simd/lanes.hpp"

namespace saunter::core::SAUNTER_SET {

inline constexpr int kStripVectors = 7;  // with AVX-512, a whole pose of the default model

/// Covers the columns from `column` on, with the widest strips that fit. `row_at(i)` gives a WeightedRow.
template <int kVectors, bool kAdds>
HWY_INLINE void mix_strips(float* out, const float* table, int stride, const auto& row_at, int count, int column) {
    for (; column + kVectors * kLanes <= stride; column += kVectors * kLanes) {
        Lanes sums[kVectors];
        SAUNTER_UNROLL
        for (int v = 0; v < kVectors; ++v) sums[v] = kAdds ? Lanes::load(out + column + v * kLanes) : Lanes(0);
        for (int i = 0; i < count; ++i) {
            const auto [row, weight] = row_at(i);
            const float* from = table + static_cast<ptrdiff_t>(row) * stride + column;
            SAUNTER_UNROLL
            for (int v = 0; v < kVectors; ++v) sums[v] += Lanes::load(from + v * kLanes) * weight;
        }
        SAUNTER_UNROLL
        for (int v = 0; v < kVectors; ++v) sums[v].store(out + column + v * kLanes);
    }
    if constexpr (kVectors > 1) {
        if (column < stride) mix_strips<kVectors - 1, kAdds>(out, table, stride, row_at, count, column);
    }
}

inline void mix_rows_any(float* out, const float* table, int stride, const WeightedRow* rows, int count) {
    const auto listed = [rows](int i) { return rows[i]; };
    mix_strips<kStripVectors, false>(out, table, stride, listed, count, 0);
}

inline void add_rows_any(float* out, const float* table, int stride, const float* weights, int count, int column) {
    const auto in_order = [weights](int i) { return WeightedRow{i, weights[i]}; };
    mix_strips<kStripVectors, true>(out, table, stride, in_order, count, column);
}

}  // namespace saunter::core::SAUNTER_SET
