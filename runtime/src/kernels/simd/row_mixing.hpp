#pragma once

#include "kernels/kernels.hpp"
#include "kernels/simd/lanes.hpp"

namespace saunter::core::SAUNTER_SET {

inline void mix_rows_any(float* out, const float* table, int stride, const WeightedRow* rows, int count) {
    for (int c = 0; c < stride; c += kRowAlignment) {
        Lanes sums[kRowAlignment / kLanes];
        SAUNTER_UNROLL
        for (Lanes& sum : sums) sum = 0;
        for (int i = 0; i < count; ++i) {
            const float* from = table + static_cast<ptrdiff_t>(rows[i].row) * stride + c;
            SAUNTER_UNROLL
            for (int v = 0; v < kRowAlignment / kLanes; ++v) sums[v] += Lanes::load(from + v * kLanes) * rows[i].weight;
        }
        SAUNTER_UNROLL
        for (int v = 0; v < kRowAlignment / kLanes; ++v) sums[v].store(out + c + v * kLanes);
    }
}

}  // namespace saunter::core::SAUNTER_SET
