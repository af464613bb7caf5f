// The kernels behind kernels/packed.hpp.
#pragma once

#include <cstring>

#include "kernels/packed.hpp"
#include "kernels/simd/lanes.hpp"

namespace saunter::core::SAUNTER_SET {

using Wholes = hn::Vec<WholeTag>;

inline void quantise_any(const Quantised& quantised, ConstRows in) {
    const Quantised out = quantised;  // a copy, which the stores cannot alias
    const hn::Rebind<std::uint16_t, Tag> narrow;
    const int stride = in.stride();
    for (int row = 0; row < in.rows; ++row) {
        Lanes largest = 1e-15F;
        for (int c = 0; c < stride; c += kLanes) largest = max(largest, abs(Lanes::load(in.data + row * stride + c)));
        out.steps[row] = hn::GetLane(hn::MaxOfLanes(Tag(), largest.raw)) * (1.0F / Quantised::kLargest);
    }
    for (int row = 0; row < in.rows; ++row) {
        const Lanes scale = 1 / out.steps[row];
        auto* values = reinterpret_cast<std::uint16_t*>(out.values + row * out.stride);
        for (int c = 0; c < stride; c += kLanes) {
            // As in nearest(), the shift rounds. It leaves the whole number in the low 16 bits.
            const Lanes shifted = Lanes::load(in.data + row * stride + c) * scale + 0x1.8p23F;
            hn::Store(hn::TruncateTo(narrow, hn::BitCast(hn::RebindToUnsigned<Tag>(), shifted.raw)), narrow,
                      values + c);
        }
    }
}

/// Running sums of products: a column in each lane, and two rows of weights at a time.
class PairSums {
public:
    /// Not a constructor: GCC would run that in a loop over a tile's sums, which then have to pass through memory.
    void clear() { sums_ = more_sums_ = hn::Zero(WholeTag()); }

#if HWY_TARGET == HWY_SCALAR
    using Pairs = const std::int16_t*;
    static Pairs load(const std::int16_t* weights) { return weights; }
    static Pairs broadcast(const std::int16_t* pair) { return pair; }
    void add(Pairs a, Pairs b) { sums_.raw += a[0] * b[0] + a[1] * b[1]; }
    Wholes total() const { return sums_; }
#else
    using PairTag = hn::Repartition<std::int16_t, Tag>;
    using Pairs = hn::Vec<PairTag>;
    static Pairs load(const std::int16_t* weights) { return hn::Load(PairTag(), weights); }
    static Pairs broadcast(const std::int16_t* pair) {
        std::int32_t both = 0;
        std::memcpy(&both, pair, sizeof(both));
        return hn::BitCast(PairTag(), hn::Set(WholeTag(), both));
    }
    void add(Pairs a, Pairs b) {
#if HWY_TARGET == HWY_AVX3 && defined(__AVX512VNNI__) && defined(__GNUC__)
        // Highway 1.0 has no VNNI, and around the intrinsic GCC 12 copies every sum to another register and back.
        __m512i sums = sums_.raw;
        asm("vpdpwssd %2, %1, %0" : "+v"(sums) : "v"(a.raw), "v"(b.raw));
        sums_.raw = sums;
#elif HWY_TARGET == HWY_AVX2 && defined(__GNUC__)
        // Here too: it adds each sum into the product's register and copies it back, and runs out of registers.
        __m256i sums = sums_.raw;
        asm("vpaddd %1, %0, %0" : "+x"(sums) : "x"(_mm256_madd_epi16(a.raw, b.raw)));
        sums_.raw = sums;
#else
        sums_ = hn::ReorderWidenMulAccumulate(WholeTag(), a, b, sums_, more_sums_);
#endif
    }
    Wholes total() const { return hn::RearrangeToOddPlusEven(sums_, more_sums_); }
#endif

private:
    Wholes sums_;
    [[maybe_unused]] Wholes more_sums_;  // NEON keeps each row's apart
};

struct PackedProduct {
    float* out;
    int stride;
    const Quantised& in;
    const PackedMatrix& weights;
    Then then;
    const float* other;
};

template <int kRows, int kVectors>
HWY_INLINE void multiply_packed_tile(const PackedProduct& p, int row, int column) {
    PairSums sums[kRows * kVectors];
    SAUNTER_UNROLL
    for (int i = 0; i < kRows * kVectors; ++i) sums[i].clear();
    const std::int16_t* columns[kVectors];
    SAUNTER_UNROLL
    for (int v = 0; v < kVectors; ++v) columns[v] = p.weights.column(column + v * kLanes);
    const ptrdiff_t in_stride = p.in.stride;
    const std::int16_t* in = p.in.values + row * in_stride;
    for (ptrdiff_t k = 0, pairs = p.weights.row_pairs(); k < pairs; ++k) {
        SAUNTER_UNROLL
        for (int i = 0; i < kRows * kVectors; ++i) {
            sums[i].add(PairSums::broadcast(in + i / kVectors * in_stride + 2 * k),
                        PairSums::load(columns[i % kVectors] + k * PackedMatrix::kPairStride));
        }
    }

    const ptrdiff_t stride = p.stride;
    const Then then = p.then;
    const float* row_steps = p.in.steps + row;
    const float* column_steps = p.weights.steps() + column;
    const float* other = p.other + row * stride + column;
    float* out = p.out + row * stride + column;
    SAUNTER_UNROLL
    for (int r = 0; r < kRows; ++r, out += stride, other += stride) {
        Lanes values[kVectors];
        SAUNTER_UNROLL
        for (int v = 0; v < kVectors; ++v) {
            const Lanes sum(hn::ConvertTo(Tag(), sums[r * kVectors + v].total()));
            values[v] = sum * row_steps[r] * Lanes::load(column_steps + v * kLanes);
        }
        if (then == Then::kGate) {
            SAUNTER_UNROLL
            for (int v = 0; v < kVectors; ++v) values[v] *= Lanes::load(other + v * kLanes);
        } else if (then == Then::kAdd) {
            SAUNTER_UNROLL
            for (int v = 0; v < kVectors; ++v) values[v] += Lanes::load(other + v * kLanes);
        }
        SAUNTER_UNROLL
        for (int v = 0; v < kVectors; ++v) values[v].store(out + v * kLanes);
    }
}

/// Covers the columns from `column` on, with the widest tiles that fit.
template <int kRows, int kVectors>
HWY_FLATTEN HWY_NOINLINE void multiply_packed_band(const PackedProduct& p, int first_row, int end_row, int column) {
    const int stride = p.stride;
    for (; column + kVectors * kLanes <= stride; column += kVectors * kLanes) {
        for (int row = first_row; row < end_row; row += kRows) multiply_packed_tile<kRows, kVectors>(p, row, column);
    }
    if constexpr (kVectors > 1) {
        if (column < stride) multiply_packed_band<kRows, kVectors - 1>(p, first_row, end_row, column);
    }
}

inline void multiply_packed_any(Rows out, const Quantised& in, const PackedMatrix& weights, Then then,
                                const float* other) {
    constexpr int kTileRows = 4;
    constexpr int kTileVectors = kLanes == 16 ? 6 : 2;  // AVX-512 has twice the registers
    const PackedProduct p{out.data, out.stride(), in, weights, then, other != nullptr ? other : out.data};
    const int tiled_rows = out.rows / kTileRows * kTileRows;
    if (tiled_rows > 0) multiply_packed_band<kTileRows, kTileVectors>(p, 0, tiled_rows, 0);
    if (tiled_rows < out.rows) multiply_packed_band<1, 8>(p, tiled_rows, out.rows, 0);
}

}  // namespace saunter::core::SAUNTER_SET
