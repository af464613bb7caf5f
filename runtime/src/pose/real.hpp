// Arithmetic that is written once, for a Real that is a float or a vector of them with a character in each lane.
// It uses only operations that IEEE 754 rounds exactly, so both give the same bits, on every CPU. The C library's sine
// and the like differ between platforms, which is why they are series here.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <type_traits>

namespace saunter::core {

template <class T>
concept RealType = std::is_same_v<T, float> || requires {
    T::kCount;
};
/// For a parameter that converts to the type that the others decide.
template <class T>
using Like = std::type_identity_t<T>;

inline constexpr float kPi = 3.14159265358979F;

using std::abs;
using std::max;
using std::min;
using std::sqrt;

inline float choose(bool condition, float then, float otherwise) { return condition ? then : otherwise; }
/// `exponent` is whole, from -126 to 127.
inline float power_of_two(float exponent) {
    return __builtin_bit_cast(float, (static_cast<std::int32_t>(exponent) + 127) << 23);
}

/// A NaN gives `low`.
template <RealType Real>
Real limited(Real value, Like<Real> low, Like<Real> high) {
    return min(max(low, value), high);
}

/// The nearest whole number, for a value below 2^22: adding this much leaves no bits for a fraction.
template <RealType Real>
Real nearest(Real value) {
    constexpr float kShift = 0x1.8p23F;
    return (value + kShift) - kShift;
}

template <RealType Real, class... Rest>
Real polynomial(Real x, float constant, Rest... higher) {
    if constexpr (sizeof...(higher) == 0) {
        return constant;
    } else {
        return constant + x * polynomial(x, higher...);
    }
}

template <RealType Real>
struct SineCosine {
    Real sine, cosine;
};

template <RealType Real>
SineCosine<Real> sine_cosine(Real angle) {
    // Pi is taken off in two parts, the first with few enough bits for its multiples to be exact.
    const Real half_turns = nearest(angle * (1 / kPi));
    const Real x = limited(angle - half_turns * 3.140625F - half_turns * 9.67653589793e-4F, -1.6F, 1.6F);
    const Real sign = choose(nearest(half_turns * 0.5F) * 2.0F == half_turns, Real(1), Real(-1));
    const Real x2 = x * x;
    return {sign * x * polynomial(x2, 1, -1.0F / 6, 1.0F / 120, -1.0F / 5040, 1.0F / 362880, -1.0F / 39916800),
            sign * polynomial(x2, 1, -0.5F, 1.0F / 24, -1.0F / 720, 1.0F / 40320, -1.0F / 3628800, 1.0F / 479001600)};
}

/// As atan2, but 0 at the origin and blind to the sign of a zero.
template <RealType Real>
Real arc_tangent(Real y, Like<Real> x) {
    const Real small = min(abs(x), abs(y));
    const Real large = max(max(abs(x), abs(y)), Real(1e-30F));
    const auto past_sixteenth = small > large * 0.41421356F;
    const Real t = choose(past_sixteenth, small - large, small) / choose(past_sixteenth, small + large, large);
    Real angle = t * polynomial(t * t, 1, -1.0F / 3, 0.2F, -1.0F / 7, 1.0F / 9, -1.0F / 11, 1.0F / 13, -1.0F / 15);
    angle = choose(past_sixteenth, angle + kPi / 4, angle);
    angle = choose(abs(y) > abs(x), kPi / 2 - angle, angle);
    angle = choose(x < 0.0F, kPi - angle, angle);
    return choose(y < 0.0F, -angle, angle);
}

/// These two take anything, and limit it to -1 to 1.
template <RealType Real>
Real arc_cosine(Real cosine) {
    return arc_tangent(sqrt(max(Real(0), (1.0F - cosine) * (1.0F + cosine))), cosine);
}
inline float arc_sine(float sine) { return kPi / 2 - arc_cosine(sine); }

/// It levels off at e^-60 and e^60, which keeps slow denormals away.
template <RealType Real>
Real exponential(Real power) {
    power = limited(power, -60.0F, 60.0F);
    const Real doublings = nearest(power * 1.44269504F);
    const Real x = power - doublings * 0.693359375F + doublings * 2.12194440e-4F;
    return power_of_two(doublings) * polynomial(x, 1, 1, 0.5F, 1.0F / 6, 1.0F / 24, 1.0F / 120, 1.0F / 720);
}

template <RealType Real>
Real wrap_angle(Real angle) {
    return angle - 2 * kPi * nearest(angle * (1 / (2 * kPi)));
}

template <RealType Real>
Real mixed(Real from, Like<Real> to, Like<Real> share) {
    return from * (1.0F - share) + to * share;
}

/// Follows a positive `value` at first, then levels off at `room`. It is 0 for a negative one.
template <RealType Real>
Real softly_limited(Real value, Like<Real> room) {
    return room * (1.0F - exponential(-max(value, Real(0)) / max(room, Real(1e-6F))));
}

/// Never below either, and with no kink where they cross.
template <RealType Real>
Real smooth_max(Real a, Like<Real> b, float width) {
    const Real overlap = max(width - abs(a - b), Real(0));
    return max(a, b) + overlap * overlap * (0.25F / width);
}

/// 0 at `from`, 1 at `to`, with no jump in slope at either.
template <RealType Real>
Real smooth_step(Like<Real> from, Like<Real> to, Real value) {
    const Real t = limited((value - from) / (to - from), 0.0F, 1.0F);
    return t * t * (3.0F - 2.0F * t);
}

}  // namespace saunter::core
