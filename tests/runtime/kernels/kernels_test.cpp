#include <doctest/doctest.h>

#include <array>
#include <string>

#include "support/kernel_errors.hpp"

using namespace saunter;

TEST_CASE("every instruction set's kernels agree with plain loops") {
    for (const core::Kernels* target : core::simd_targets()) {
        core::force_simd_target(target);
        const std::string name = core::simd_name();
        MESSAGE(name);
        CHECK(test::worst_kernel_error() < test::kKernelTolerance);
    }
    core::force_simd_target(nullptr);
}

TEST_CASE("every instruction set's 16-bit products are within their rounding of plain loops, and never overflow") {
    core::Random random(2);
    for (const core::Kernels* target : core::simd_targets()) {
        core::force_simd_target(target);
        for (const auto& size : {std::array{1, 1, 1}, {5, 37, 74}, {16, 239, 128}, {7, 3000, 200}}) {
            const int rows = size[0], depth = size[1], columns = size[2];
            CAPTURE(depth);
            core::Matrix a = test::random_matrix(rows, depth, random);
            core::Matrix b = test::random_matrix(depth, columns, random);
            const core::Matrix other = test::random_matrix(rows, columns, random);
            for (int k = 0; k < depth; ++k) a[0][k] = b[k][0] = -3;  // the largest sum that there can be
            core::AlignedVector<std::byte> memory(1 << 17);
            core::Scratch scratch(memory.data());
            const core::Quantised whole(scratch, rows, depth);
            core::quantise(whole, a);
            core::Matrix plain(rows, columns), gated = other, added = other;
            const core::PackedMatrix packed(b);
            core::multiply(plain, whole, packed);
            core::multiply(gated, whole, packed, core::Then::kGate, gated);
            core::multiply(added, whole, packed, core::Then::kAdd, added);
            for (int i = 0; i < rows * columns; ++i) {
                const int r = i / columns, c = i % columns;
                double sum = 0, rounding = 0;
                for (int k = 0; k < depth; ++k) {
                    sum += static_cast<double>(a[r][k]) * b[k][c];
                    rounding += std::abs(a[r][k]) * packed.steps()[c] + std::abs(b[k][c]) * whole.steps[r];
                }
                REQUIRE(std::abs(plain[r][c] - sum) <= 0.51 * rounding);
                REQUIRE(gated[r][c] == plain[r][c] * other[r][c]);
                REQUIRE(added[r][c] == plain[r][c] + other[r][c]);
            }
        }
    }
    core::force_simd_target(nullptr);
}
