#include <cstdio>
#include <string_view>

#include "support/kernel_errors.hpp"

int main() {
    const double error = saunter::test::worst_kernel_error();
    const char* name = saunter::core::simd_name();
    std::printf("%s kernels: largest error %.2g\n", name, error);
    return std::string_view(name) == "NEON" && error < saunter::test::kKernelTolerance ? 0 : 1;
}
