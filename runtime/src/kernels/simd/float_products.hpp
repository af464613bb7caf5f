// Products of float matrices, for training and for the kinds of model that are not packed.
#pragma once

#include "kernels/matrix.hpp"
#include "kernels/simd/lanes.hpp"

namespace saunter::core::SAUNTER_SET {

/// out[i][j] (+)= sum over k of a[i * a_row + k * a_depth] * b[k][j]. Rows of out and b share a stride.
struct Product {
    float* out;
    const float* a;
    const float* b;
    ptrdiff_t a_row, a_depth, stride;
    int depth;
    bool add;
};

template <int kRows, int kVectors>
HWY_INLINE void multiply_tile(const Product& p, int row, int column) {
    const Tag tag;
    float* out = p.out + row * p.stride + column;
    Vector sums[kRows * kVectors];
    SAUNTER_UNROLL
    for (int i = 0; i < kRows * kVectors; ++i) {
        sums[i] = p.add ? hn::Load(tag, out + i / kVectors * p.stride + i % kVectors * kLanes) : hn::Zero(tag);
    }
    const float* a = p.a + row * p.a_row;
    const float* b = p.b + column;
    for (int k = 0; k < p.depth; ++k) {
        SAUNTER_UNROLL
        for (int i = 0; i < kRows * kVectors; ++i) {
            sums[i] = hn::MulAdd(hn::Set(tag, a[k * p.a_depth + i / kVectors * p.a_row]),
                                 hn::Load(tag, b + k * p.stride + i % kVectors * kLanes), sums[i]);
        }
    }
    SAUNTER_UNROLL
    for (int i = 0; i < kRows * kVectors; ++i) {
        hn::Store(sums[i], tag, out + i / kVectors * p.stride + i % kVectors * kLanes);
    }
}

/// Covers the columns from `column` on, with the widest tiles that fit.
template <int kRows, int kVectors>
void multiply_band(const Product& p, int first_row, int end_row, int column) {
    for (; column + kVectors * kLanes <= p.stride; column += kVectors * kLanes) {
        for (int row = first_row; row < end_row; row += kRows) multiply_tile<kRows, kVectors>(p, row, column);
    }
    if constexpr (kVectors > 1) {
        if (column < p.stride) multiply_band<kRows, kVectors - 1>(p, first_row, end_row, column);
    }
}

inline void multiply_any(Rows out, ConstRows a, ConstRows b, bool transposed, bool add) {
    constexpr int kTileRows = 6;
    constexpr int kTileVectors = kLanes == 16 ? 4 : 2;  // AVX-512 has twice the registers
    constexpr int kDepthInCache = 128;
    const int tiled_rows = out.rows / kTileRows * kTileRows;
    const ptrdiff_t a_row = transposed ? 1 : a.stride();
    const ptrdiff_t a_depth = transposed ? a.stride() : 1;
    for (int k = 0; k < b.rows; k += kDepthInCache) {
        const int depth = std::min(kDepthInCache, b.rows - k);
        const Product p{out.data, a.data + k * a_depth, b[k].data(), a_row, a_depth, out.stride(), depth, add || k > 0};
        if (tiled_rows > 0) multiply_band<kTileRows, kTileVectors>(p, 0, tiled_rows, 0);
        if (tiled_rows < out.rows) multiply_band<1, 8>(p, tiled_rows, out.rows, 0);
    }
}

inline void product_any(Rows out, ConstRows a, ConstRows b, bool add) {
    const Tag tag;
    for (size_t i = 0, size = out.padded_size(); i < size; i += kLanes) {
        const Vector before = add ? hn::Load(tag, out.data + i) : hn::Zero(tag);
        hn::Store(hn::MulAdd(hn::Load(tag, a.data + i), hn::Load(tag, b.data + i), before), tag, out.data + i);
    }
}

inline void logistic_any(Rows values) {
    for (size_t i = 0, size = values.padded_size(); i < size; i += kLanes) {
        const Lanes input = limited(Lanes::load(values.data + i), -20.0F, 20.0F);  // saturated anyway
        (1.0F / (1.0F + exponential(-input))).store(values.data + i);
    }
}

}  // namespace saunter::core::SAUNTER_SET
