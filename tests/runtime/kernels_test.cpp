#include <doctest/doctest.h>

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
