// The SIMD kernels against plain loops in double precision. It has no doctest, so that it can be cross-compiled.
#pragma once

#include <cmath>

#include "kernels/kernels.hpp"
#include "model/random.hpp"

namespace saunter::test {

inline core::Matrix random_matrix(int rows, int columns, core::Random& random, float spread = 1) {
    core::Matrix matrix(rows, columns);
    for (int row = 0; row < rows; ++row) {
        for (float& value : matrix[row]) value = spread * random.normal();
    }
    return matrix;
}

/// The largest error of any kernel, over sizes that leave every kind of partial tile.
inline double worst_kernel_error() {
    core::Random random(1);
    double worst = 0;
    for (const int rows : {1, 5, 6, 13}) {
        for (const int depth : {1, 37, 130}) {
            for (const int columns : {1, 17, 48, 74, 112, 200}) {
                const core::Matrix a = random_matrix(rows, depth, random);
                const core::Matrix b = random_matrix(depth, columns, random);
                const core::Matrix start = random_matrix(rows, columns, random, 8);
                const core::Matrix other = random_matrix(rows, columns, random);
                core::Matrix a_transposed(depth, rows);
                a_transposed.assign_transposed(a);
                const auto dot = [&](int i, int j) {
                    double sum = 0;
                    for (int k = 0; k < depth; ++k) sum += static_cast<double>(a[i][k]) * b[k][j];
                    return sum;
                };
                const auto compare = [&](auto kernel, auto expected) {
                    core::Matrix out = start;
                    kernel(out);
                    for (int i = 0; i < rows * columns; ++i) {
                        const int r = i / columns;
                        const int c = i % columns;
                        const double error = std::abs(out[r][c] - expected(r, c, static_cast<double>(start[r][c])));
                        worst = error <= worst ? worst : std::isnan(error) ? HUGE_VAL : error;
                    }
                };
                using Out = core::Matrix&;
                const auto plus_dot = [&](int i, int j, double was) { return was + dot(i, j); };
                compare([&](Out out) { core::multiply(out, a, b); }, [&](int i, int j, double) { return dot(i, j); });
                compare([&](Out out) { core::add_multiply(out, a, b); }, plus_dot);
                compare([&](Out out) { core::add_multiply_transposed(out, a_transposed, b); }, plus_dot);
                compare([&](Out out) { core::product(out, out, other); },
                        [&](int i, int j, double was) { return was * other[i][j]; });
                compare([&](Out out) { core::add_product(out, start, other); },
                        [&](int i, int j, double was) { return was * (1 + other[i][j]); });
                compare([&](Out out) { core::logistic(out); },
                        [](int, int, double was) { return 1 / (1 + std::exp(-was)); });
            }
        }
    }
    return worst;
}

inline constexpr double kKernelTolerance = 1e-4;

}  // namespace saunter::test
