// Between rows of floats, one for each character, and Lanes, one for each column.
#pragma once

#include "kernels/simd/lanes.hpp"

namespace saunter::core::SAUNTER_SET {

/// Transposing is done in blocks of four by four, which every instruction set can shuffle within.
inline constexpr int kBlock = 4;

/// Stands in for an array of pointers to rows that are evenly spaced, whose addresses then cost nothing.
template <class Float, int kStride>
struct EvenRows {
    Float* first;

    Float* operator[](ptrdiff_t row) const { return first + row * kStride; }
    EvenRows operator+(ptrdiff_t rows) const { return {(*this)[rows]}; }
};

#if HWY_TARGET != HWY_SCALAR

/// Four floats from every fourth row.
template <class D>
HWY_INLINE hn::Vec<D> load_blocks(D tag, auto rows, ptrdiff_t at) {
    constexpr int kHalf = hn::MaxLanes(D()) / 2;
    if constexpr (kHalf < kBlock) {
        return hn::LoadU(tag, rows[0] + at);
    } else {
        const hn::Half<D> half;
        return hn::Combine(tag, load_blocks(half, rows + kHalf, at), load_blocks(half, rows, at));
    }
}

template <class D>
HWY_INLINE void store_blocks(hn::Vec<D> values, D tag, auto rows, ptrdiff_t at) {
    constexpr int kHalf = hn::MaxLanes(D()) / 2;
    if constexpr (kHalf < kBlock) {
        hn::StoreU(values, tag, rows[0] + at);
    } else {
        const hn::Half<D> half;
        store_blocks(hn::LowerHalf(half, values), half, rows, at);
        store_blocks(hn::UpperHalf(half, values), half, rows + kHalf, at);
    }
}

HWY_INLINE void transpose_blocks(Vector (&v)[kBlock]) {
    const Tag tag;
    const Vector low_even = hn::InterleaveLower(tag, v[0], v[2]);
    const Vector low_odd = hn::InterleaveLower(tag, v[1], v[3]);
    const Vector high_even = hn::InterleaveUpper(tag, v[0], v[2]);
    const Vector high_odd = hn::InterleaveUpper(tag, v[1], v[3]);
    v[0] = hn::InterleaveLower(tag, low_even, low_odd);
    v[1] = hn::InterleaveUpper(tag, low_even, low_odd);
    v[2] = hn::InterleaveLower(tag, high_even, high_odd);
    v[3] = hn::InterleaveUpper(tag, high_even, high_odd);
}

#endif

/// Takes `count` floats of each row, from `start` on.
inline void gather(Lanes* out, auto rows, int count, int start = 0) {
#if HWY_TARGET != HWY_SCALAR
    for (int next = 0; next < count && count >= kBlock; next += kBlock) {
        const int at = HWY_MIN(next, count - kBlock);  // the last block may overlap the one before
        Vector v[kBlock];
        SAUNTER_UNROLL
        for (int i = 0; i < kBlock; ++i) v[i] = load_blocks(Tag(), rows + i, start + at);
        transpose_blocks(v);
        SAUNTER_UNROLL
        for (int i = 0; i < kBlock; ++i) out[at + i].raw = v[i];
    }
    if (count >= kBlock) return;
#endif
    for (int at = 0; at < count; ++at) {
        HWY_ALIGN float column[kLanes];
        for (int lane = 0; lane < kLanes; ++lane) column[lane] = rows[lane][start + at];
        out[at] = Lanes::load(column);
    }
}

/// `count` is at least kBlock.
inline void scatter(const Lanes* in, auto rows, int count, int start = 0) {
#if HWY_TARGET == HWY_SCALAR
    for (int at = 0; at < count; ++at) in[at].store(rows[0] + start + at);
#else
    for (int next = 0; next < count; next += kBlock) {
        const int at = HWY_MIN(next, count - kBlock);
        Vector v[kBlock] = {in[at].raw, in[at + 1].raw, in[at + 2].raw, in[at + 3].raw};
        transpose_blocks(v);
        SAUNTER_UNROLL
        for (int i = 0; i < kBlock; ++i) store_blocks(v[i], Tag(), rows + i, start + at);
    }
#endif
}

}  // namespace saunter::core::SAUNTER_SET
