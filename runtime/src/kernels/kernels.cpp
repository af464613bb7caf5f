#include "kernels/kernels.hpp"

#include <array>
#include <atomic>

// clang-cl takes the GNU branches, as Clang's _xgetbv may ask for the XSAVE flag.
#if defined(SAUNTER_X86_SETS) && defined(_MSC_VER) && !defined(__clang__)
#define SAUNTER_MSVC_INTRINSICS
#include <intrin.h>
#elif defined(SAUNTER_X86_SETS)
#include <cpuid.h>
#endif

namespace saunter::core {

// clang-format off
namespace portable { extern const Kernels kKernels; }
namespace sse4 { extern const Kernels kKernels; }
namespace avx2 { extern const Kernels kKernels; }
namespace avx512 { extern const Kernels kKernels; }
// clang-format on

namespace {

#ifdef SAUNTER_X86_SETS

enum Register { kEax, kEbx, kEcx, kEdx };

unsigned cpu_id(unsigned leaf, Register which) {
    std::array<unsigned, 4> values{};
#ifdef SAUNTER_MSVC_INTRINSICS
    __cpuidex(reinterpret_cast<int*>(values.data()), static_cast<int>(leaf), 0);
#else
    __cpuid_count(leaf, 0, values[kEax], values[kEbx], values[kEcx], values[kEdx]);
#endif
    return values[which];
}

/// Which registers the operating system saves.
unsigned saved_registers() {
#ifdef SAUNTER_MSVC_INTRINSICS
    return static_cast<unsigned>(_xgetbv(0));
#else
    unsigned low = 0;
    asm volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
#endif
}

template <class... Bits>
bool has(unsigned flags, Bits... bits) {
    return (((flags >> bits & 1) != 0) && ...);
}

/// Best first, with null for each that this CPU lacks. The bits are those of the flags in cmake/InstructionSets.cmake.
std::array<const Kernels*, 4> usable_sets() {
    const unsigned basic = cpu_id(1, kEcx);
    const bool has_sse4 = has(basic, 9, 19, 20, 23);  // SSSE3, SSE4.1, SSE4.2, POPCNT
    const bool has_avx =
        has_sse4 && has(basic, 12, 27, 28, 29) && has(saved_registers(), 1, 2);              // FMA, XSAVE, AVX, F16C
    const bool has_avx2 = has_avx && cpu_id(0, kEax) >= 7 && has(cpu_id(7, kEbx), 3, 5, 8);  // BMI, AVX2, BMI2
    const bool has_avx512 = has_avx2 && has(cpu_id(7, kEbx), 16, 17, 28, 30, 31) &&          // F, DQ, CD, BW, VL
                            has(cpu_id(7, kEcx), 11) && has(saved_registers(), 5, 6, 7);     // VNNI
    return {has_avx512 ? &avx512::kKernels : nullptr, has_avx2 ? &avx2::kKernels : nullptr,
            has_sse4 ? &sse4::kKernels : nullptr, &portable::kKernels};
}

#else

std::array<const Kernels*, 1> usable_sets() { return {&portable::kKernels}; }

#endif

std::atomic<const Kernels*> chosen_kernels = nullptr;

}  // namespace

const Kernels& kernels() {
    // Threads that race here store the same pointer, so there is no need for a lock.
    const Kernels* chosen = chosen_kernels.load(std::memory_order_relaxed);
    if (chosen != nullptr) return *chosen;
    const auto sets = usable_sets();
    chosen = *std::find_if(sets.begin(), sets.end(), [](const Kernels* set) { return set != nullptr; });
    force_simd_target(chosen);
    return *chosen;
}

std::vector<const Kernels*> simd_targets() {
    const auto sets = usable_sets();
    std::vector<const Kernels*> targets(sets.begin(), sets.end());
    std::erase(targets, nullptr);
    return targets;
}

void force_simd_target(const Kernels* target) { chosen_kernels.store(target, std::memory_order_relaxed); }

}  // namespace saunter::core
