// The FCRBM's energy, written straight from equations 21 to 23 in double precision. All else is derived from it.
#pragma once

#include "legacy/fcrbm.hpp"
#include "support/kernel_errors.hpp"

namespace saunter::test {

using Values = std::span<const float>;

inline void randomise(core::Fcrbm& network, core::Random& random, float spread) {
    for (core::Matrix& block : network.weights) block = random_matrix(block.rows(), block.columns(), random, spread);
    network.refresh_transposes();
}

inline double energy(const core::Fcrbm& network, Values input, Values context, Values v, Values h) {
    using namespace core;
    const Blocks& w = network.weights;
    const auto into = [&](Values units, Block block, int column) {
        double sum = 0;
        for (size_t i = 0; i < units.size(); ++i)
            sum += static_cast<double>(units[i]) * w[block][static_cast<int>(i)][column];
        return sum;
    };
    const auto dynamic_bias = [&](int unit, Block bias, Block in, Block gate, Block out) {
        double sum = into(context, bias, unit);
        for (int f = 0; f < network.shape.factors; ++f)
            sum += w[out][f][unit] * into(input, in, f) * into(context, gate, f);
        return sum;
    };
    double total = 0;
    for (int i = 0; i < network.shape.features; ++i)
        total +=
            std::pow(v[i] - dynamic_bias(i, kBiasOfVisible, kInputToVisible, kGateOfVisible, kVisibleOutput), 2) / 2;
    for (int j = 0; j < network.shape.hidden; ++j)
        total -= h[j] * dynamic_bias(j, kBiasOfHidden, kInputToHidden, kGateOfHidden, kHiddenOutput);
    for (int f = 0; f < network.shape.factors; ++f)
        total -= into(v, kPairVisible, f) * into(h, kPairHidden, f) * into(context, kGateOfPairs, f);
    return total;
}

/// p(h_j = 1 | v), by summing over every hidden state.
inline std::vector<float> hidden_by_enumeration(const core::Fcrbm& network, Values input, Values context, Values v) {
    const int count = network.shape.hidden;
    std::vector<double> on(count);
    std::vector<float> h(count);
    double total = 0;
    for (int state = 0; state < 1 << count; ++state) {
        for (int j = 0; j < count; ++j) h[j] = static_cast<float>(state >> j & 1);
        const double weight = std::exp(-energy(network, input, context, v, h));
        total += weight;
        for (int j = 0; j < count; ++j) on[j] += weight * h[j];
    }
    for (int j = 0; j < count; ++j) h[j] = static_cast<float>(on[j] / total);
    return h;
}

/// The mean of p(v | h). The energy is a unit parabola in each v_i, so two points give its lowest.
inline std::vector<float> visible_mean(const core::Fcrbm& network, Values input, Values context, Values h) {
    std::vector<float> mean(network.shape.features);
    for (size_t i = 0; i < mean.size(); ++i) {
        std::vector<float> v(mean.size());
        v[i] = -1;
        const double below = energy(network, input, context, v, h);
        v[i] = 1;
        mean[i] = static_cast<float>((below - energy(network, input, context, v, h)) / 2);
    }
    return mean;
}

/// Fourteen-bit activations, through the few products of a step.
inline constexpr double kPackedTolerance = 5e-4;

}  // namespace saunter::test
