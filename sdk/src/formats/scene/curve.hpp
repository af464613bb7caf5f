#pragma once

#include <algorithm>
#include <glm/gtc/quaternion.hpp>
#include <type_traits>
#include <vector>

namespace saunter::sdk {

template <class Value>
struct Key {
    double seconds = 0;
    Value value{};
};

enum class Interpolation { kLinear, kStep, kCubic };

/// A vector or a rotation over time.
template <class Value>
struct Curve {
    struct Slopes {  // per second
        Value before{};
        Value after{};
    };

    std::vector<Key<Value>> keys;  // at least one, in order of time
    Interpolation interpolation = Interpolation::kLinear;
    std::vector<Slopes> slopes;  // of each key, if it is cubic

    /// Held at either end. A key within `slack` of the time counts as on it, since files round their times.
    Value at(double seconds, double slack) const {
        const auto is_before = [](double time, const Key<Value>& key) { return time < key.seconds; };
        const auto next = std::upper_bound(keys.begin(), keys.end(), seconds + slack, is_before);
        if (next == keys.begin()) return next->value;
        const Key<Value>& last = next[-1];
        if (next == keys.end() || last.seconds >= seconds - slack || interpolation == Interpolation::kStep) {
            return last.value;
        }
        const double span = next->seconds - last.seconds;
        const double t = (seconds - last.seconds) / span;
        constexpr bool kIsRotation = std::is_same_v<Value, glm::dquat>;
        Value value;
        if (interpolation == Interpolation::kCubic) {
            // Hermite's basis, as in appendix C of the glTF specification.
            const size_t k = next - keys.begin();
            const double rise = t * t * (3 - 2 * t);
            value = last.value * (1 - rise) + next->value * rise +
                    slopes[k - 1].after * (span * t * (1 - t) * (1 - t)) + slopes[k].before * (span * t * t * (t - 1));
        } else if constexpr (kIsRotation) {
            value = glm::slerp(last.value, next->value, t);
        } else {
            value = glm::mix(last.value, next->value, t);
        }
        if constexpr (kIsRotation) value = glm::normalize(value);
        return value;
    }

    /// Whether straight lines between its keys would give another motion.
    bool is_shaped() const {
        const auto differ = [](const Key<Value>& a, const Key<Value>& b) { return a.value != b.value; };
        return interpolation != Interpolation::kLinear &&
               std::adjacent_find(keys.begin(), keys.end(), differ) != keys.end();
    }
};

}  // namespace saunter::sdk
