// A Real with as many lanes as the instruction set that this file is compiled for. See kernel_table.cpp.
#pragma once

// Highway is to take its one target from the compiler's flags. Its emulated and scalable vectors are left out: the
// first are slower than one lane, and the second cannot be members or elements.
// So are all x86 targets above AVX3, present and future: a better target has a lower bit.
#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLE_PCLMUL_AES
#define HWY_BROKEN_EMU128 1
#define HWY_DISABLED_TARGETS ((HWY_AVX3 - 1) | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#define HWY_IS_DEBUG_BUILD 0       // its assertions call into its library, which is not linked
#define TOOLCHAIN_MISS_SYS_AUXV_H  // or its NEON functions, under GCC, ask for the optional crypto instructions
#include <hwy/highway.h>

#include <cmath>
#include <limits>

#include "pose/real.hpp"

// A tile's sums stay in registers only if the loops over them are unrolled.
#if defined(__GNUC__) || defined(__clang__)
#define SAUNTER_UNROLL _Pragma("GCC unroll 24")
#else
#define SAUNTER_UNROLL
#endif

namespace saunter::core::SAUNTER_SET {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<float>;
using WholeTag = hn::RebindToSigned<Tag>;
using Vector = hn::Vec<Tag>;
inline constexpr int kLanes = static_cast<int>(hn::MaxLanes(Tag()));

#if HWY_ARCH_ARM_V7
// 32-bit NEON only estimates these two, which would give other motion than every other CPU does.
inline Vector divide(Vector a, Vector b) {
    HWY_ALIGN float above[kLanes];
    HWY_ALIGN float below[kLanes];
    hn::Store(a, Tag(), above);
    hn::Store(b, Tag(), below);
    for (int lane = 0; lane < kLanes; ++lane) above[lane] /= below[lane];
    return hn::Load(Tag(), above);
}

inline Vector square_root(Vector a) {
    HWY_ALIGN float values[kLanes];
    hn::Store(a, Tag(), values);
    for (float& value : values) value = std::sqrt(value);
    return hn::Load(Tag(), values);
}
#else
HWY_INLINE Vector divide(Vector a, Vector b) { return hn::Div(a, b); }
HWY_INLINE Vector square_root(Vector a) { return hn::Sqrt(a); }
#endif

struct Lanes {
    static constexpr int kCount = kLanes;
    using Condition = hn::Mask<Tag>;

    Lanes() = default;
    Lanes(float value) : raw(hn::Set(Tag(), value)) {}
    explicit Lanes(Vector vector) : raw(vector) {}

    static Lanes load(const float* aligned) { return Lanes(hn::Load(Tag(), aligned)); }
    void store(float* aligned) const { hn::Store(raw, Tag(), aligned); }

    friend Lanes operator+(Lanes a, Lanes b) { return Lanes(hn::Add(a.raw, b.raw)); }
    friend Lanes operator-(Lanes a, Lanes b) { return Lanes(hn::Sub(a.raw, b.raw)); }
    friend Lanes operator*(Lanes a, Lanes b) { return Lanes(hn::Mul(a.raw, b.raw)); }
    friend Lanes operator/(Lanes a, Lanes b) { return Lanes(divide(a.raw, b.raw)); }
    Lanes operator-() const { return Lanes(hn::Neg(raw)); }
    Lanes& operator+=(Lanes other) { return *this = *this + other; }
    Lanes& operator-=(Lanes other) { return *this = *this - other; }
    Lanes& operator*=(Lanes other) { return *this = *this * other; }
    Lanes& operator/=(Lanes other) { return *this = *this / other; }

    friend Condition operator<(Lanes a, Lanes b) { return hn::Lt(a.raw, b.raw); }
    friend Condition operator>(Lanes a, Lanes b) { return hn::Lt(b.raw, a.raw); }
    friend Condition operator==(Lanes a, Lanes b) { return hn::Eq(a.raw, b.raw); }
    friend Lanes choose(Condition condition, Lanes then, Lanes otherwise) {
        return Lanes(hn::IfThenElse(condition, then.raw, otherwise.raw));
    }

    // As std::min and std::max, down to which zero or NaN they return. Only x86's own instructions are.
    friend Lanes min(Lanes a, Lanes b) { return kIsX86 ? Lanes(hn::Min(b.raw, a.raw)) : choose(b < a, b, a); }
    friend Lanes max(Lanes a, Lanes b) { return kIsX86 ? Lanes(hn::Max(b.raw, a.raw)) : choose(a < b, b, a); }
    friend Lanes abs(Lanes a) { return Lanes(hn::Abs(a.raw)); }
    friend Lanes sqrt(Lanes a) { return Lanes(square_root(a.raw)); }
    friend Lanes power_of_two(Lanes exponent) {
        return Lanes(hn::BitCast(Tag(), hn::ShiftLeft<23>(hn::ConvertTo(WholeTag(), (exponent + 127.0F).raw))));
    }

    Vector raw;

private:
    static constexpr bool kIsX86 = HWY_ARCH_X86 && kLanes > 1;
};

}  // namespace saunter::core::SAUNTER_SET

/// GLM asks this of the types in its vectors.
template <>
struct std::numeric_limits<saunter::core::SAUNTER_SET::Lanes> : std::numeric_limits<float> {};
