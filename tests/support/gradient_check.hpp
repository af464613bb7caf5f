#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <numeric>

#include "support/kernel_errors.hpp"
#include "training/descent.hpp"

namespace saunter::test {

/// Compares a gradient with central differences, along random directions and along itself.
inline void check_gradient(core::Matrix& values, const core::Matrix& gradient, float step, double tolerance,
                           const std::function<double()>& loss) {
    core::Random random(3);
    const auto dot = [](const core::Matrix& a, const core::Matrix& b) {
        return std::inner_product(a.flat().begin(), a.flat().end(), b.flat().begin(), 0.0);
    };
    const double size = std::sqrt(dot(gradient, gradient));
    REQUIRE(size > 0);
    for (int trial = 0; trial < 4; ++trial) {
        const core::Matrix direction = trial == 0 ? gradient : random_matrix(values.rows(), values.columns(), random);
        const double length = std::sqrt(dot(direction, direction));
        const core::Matrix start = values;
        const auto loss_at = [&](float along) {
            sdk::add_scaled(values, direction, static_cast<float>(along / length));
            const double result = loss();
            values = start;
            return result;
        };
        const double measured = (loss_at(step) - loss_at(-step)) / (2 * step);
        CHECK(std::abs(measured - dot(gradient, direction) / length) / size < tolerance);
    }
}

}  // namespace saunter::test
