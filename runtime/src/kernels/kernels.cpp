#include "kernels/kernels.hpp"

// The register tiles are arrays of vectors, which the scalable instruction sets do not allow.
#undef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/kernels.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <hwy/contrib/math/math-inl.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace saunter::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<float>;
using Vector = hn::Vec<Tag>;
constexpr int kLanes = hn::MaxLanes(Tag());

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
#pragma GCC unroll 24
    for (int i = 0; i < kRows * kVectors; ++i) {
        sums[i] = p.add ? hn::Load(tag, out + i / kVectors * p.stride + i % kVectors * kLanes) : hn::Zero(tag);
    }
    const float* a = p.a + row * p.a_row;
    const float* b = p.b + column;
    for (int k = 0; k < p.depth; ++k) {
#pragma GCC unroll 24
        for (int i = 0; i < kRows * kVectors; ++i) {
            sums[i] = hn::MulAdd(hn::Set(tag, a[k * p.a_depth + i / kVectors * p.a_row]),
                                 hn::Load(tag, b + k * p.stride + i % kVectors * kLanes), sums[i]);
        }
    }
#pragma GCC unroll 24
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

void multiply_any(Rows out, ConstRows a, ConstRows b, bool transposed, bool add) {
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

void product_any(Rows out, ConstRows a, ConstRows b, bool add) {
    const Tag tag;
    for (size_t i = 0, size = out.padded_size(); i < size; i += kLanes) {
        const Vector before = add ? hn::Load(tag, out.data + i) : hn::Zero(tag);
        hn::Store(hn::MulAdd(hn::Load(tag, a.data + i), hn::Load(tag, b.data + i), before), tag, out.data + i);
    }
}

void logistic_any(Rows values) {
    const Tag tag;
    const Vector one = hn::Set(tag, 1);
    const Vector limit = hn::Set(tag, 20);  // saturated anyway, and keeps slow denormals away
    for (size_t i = 0, size = values.padded_size(); i < size; i += kLanes) {
        const Vector input = hn::Clamp(hn::Load(tag, values.data + i), hn::Neg(limit), limit);
        hn::Store(hn::Div(one, hn::Add(one, hn::Exp(tag, hn::Neg(input)))), tag, values.data + i);
    }
}

const char* target_name() {
    if (kLanes == 16) return "AVX-512";
    return HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128 ? "baseline" : hwy::TargetName(HWY_TARGET);
}

}  // namespace saunter::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace saunter::core {

HWY_EXPORT(multiply_any);
HWY_EXPORT(product_any);
HWY_EXPORT(logistic_any);
HWY_EXPORT(target_name);

void multiply(Rows out, ConstRows a, ConstRows b) { HWY_DYNAMIC_DISPATCH(multiply_any)(out, a, b, false, false); }
void add_multiply(Rows out, ConstRows a, ConstRows b) { HWY_DYNAMIC_DISPATCH(multiply_any)(out, a, b, false, true); }
void add_multiply_transposed(Rows out, ConstRows a, ConstRows b) {
    HWY_DYNAMIC_DISPATCH(multiply_any)(out, a, b, true, true);
}
void product(Rows out, ConstRows a, ConstRows b) { HWY_DYNAMIC_DISPATCH(product_any)(out, a, b, false); }
void add_product(Rows out, ConstRows a, ConstRows b) { HWY_DYNAMIC_DISPATCH(product_any)(out, a, b, true); }
void logistic(Rows values) { HWY_DYNAMIC_DISPATCH(logistic_any)(values); }
const char* simd_name() { return HWY_DYNAMIC_DISPATCH(target_name)(); }

std::vector<std::int64_t> simd_targets() { return hwy::SupportedAndGeneratedTargets(); }
void force_simd_target(std::int64_t target) { hwy::SetSupportedTargetsForTest(target); }

}  // namespace saunter::core
#endif
