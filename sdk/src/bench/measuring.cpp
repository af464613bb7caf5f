#include "bench/measuring.hpp"

namespace saunter::sdk::measuring {

float median(const Signal& values) { return quantile(values, 0.5F); }

Baseline best_baseline() {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) return baseline_avx512();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return baseline_avx2();
#endif
    return baseline_portable();
}

float time_baseline() {
    constexpr int kFrames = 40;
    return static_cast<float>(best_baseline().time_fcrbm(kPaperShape, kFrames));
}

}  // namespace saunter::sdk::measuring
