// Filters and statistics over one value a frame.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace saunter::sdk {

using Signal = std::vector<float>;

template <class Function>
auto tabulate(int count, Function at) {
    std::vector<decltype(at(0))> values(count);
    for (int i = 0; i < count; ++i) values[i] = at(i);
    return values;
}

/// A Gaussian blur of `sigma` frames. Near the ends it averages what there is.
template <class T>
std::vector<T> smoothed(const std::vector<T>& values, float sigma) {
    const int count = static_cast<int>(values.size());
    const int radius = static_cast<int>(std::ceil(3 * sigma));
    const Signal kernel = tabulate(radius + 1, [&](int i) { return std::exp(-0.5F * i * i / (sigma * sigma)); });
    return tabulate(count, [&](int t) {
        T sum = values[t] * 0.0F;
        float total = 0;
        for (int i = std::max(0, t - radius); i <= std::min(count - 1, t + radius); ++i) {
            sum += values[i] * kernel[std::abs(i - t)];
            total += kernel[std::abs(i - t)];
        }
        return sum / total;
    });
}

/// The change into each frame, times `rate`. The first frame repeats the second's.
template <class T>
std::vector<T> differences(const std::vector<T>& values, float rate = 1) {
    const int last = static_cast<int>(values.size()) - 1;
    return tabulate(last + 1, [&](int t) {
        const int to = std::min(std::max(t, 1), last);
        return (values[to] - values[std::max(to - 1, 0)]) * rate;
    });
}

inline float mean(const Signal& values) {
    return values.empty() ? 0 : static_cast<float>(std::accumulate(values.begin(), values.end(), 0.0) / values.size());
}

inline float deviation(const Signal& values) {
    const float centre = mean(values);
    return std::sqrt(mean(
        tabulate(static_cast<int>(values.size()), [&](int t) { return (values[t] - centre) * (values[t] - centre); })));
}

inline float quantile(Signal values, float share) {
    if (values.empty()) return 0;
    const auto at = values.begin() + std::lround(share * static_cast<float>(values.size() - 1));
    std::nth_element(values.begin(), at, values.end());
    return *at;
}

}  // namespace saunter::sdk
