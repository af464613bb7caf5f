#pragma once

#include "kernels/kernels.hpp"
#include "kernels/simd/lanes.hpp"

namespace saunter::core::SAUNTER_SET {

/// Covers the columns from `column` on, with the widest strips that fit.
template <int kVectors>
HWY_INLINE void mix_strips(float* out, const float* table, int stride, const WeightedRow* rows, int count, bool add,
                           int column) {
    for (; column + kVectors * kLanes <= stride; column += kVectors * kLanes) {
        Lanes sums[kVectors];
        SAUNTER_UNROLL
        for (int v = 0; v < kVectors; ++v) sums[v] = add ? Lanes::load(out + column + v * kLanes) : Lanes(0);
        for (int i = 0; i < count; ++i) {
            const float* from = table + static_cast<ptrdiff_t>(rows[i].row) * stride + column;
            SAUNTER_UNROLL
            for (int v = 0; v < kVectors; ++v) sums[v] += Lanes::load(from + v * kLanes) * rows[i].weight;
        }
        SAUNTER_UNROLL
        for (int v = 0; v < kVectors; ++v) sums[v].store(out + column + v * kLanes);
    }
    if constexpr (kVectors > 1) {
        if (column < stride) mix_strips<kVectors - 1>(out, table, stride, rows, count, add, column);
    }
}

inline void mix_rows_any(float* out, const float* table, int stride, const WeightedRow* rows, int count, bool add) {
    constexpr int kStripVectors = 7;  // with AVX-512, a whole pose of the default model
    mix_strips<kStripVectors>(out, table, stride, rows, count, add, 0);
}

}  // namespace saunter::core::SAUNTER_SET
