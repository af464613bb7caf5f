// Compiled once for each instruction set, with its flags, and with SAUNTER_SET naming a namespace for it.
// Whatever is instantiated here must be in that namespace, take one of its types, or be inlined: the linker could
// otherwise give this copy to callers on a CPU that cannot run it. tests/footprint checks that.
#include "kernels/kernels.hpp"
#include "kernels/simd/float_products.hpp"
#include "kernels/simd/packed_products.hpp"
#include "kernels/simd/row_mixing.hpp"

namespace saunter::core::SAUNTER_SET {

/// The baseline of x86-64 is one lane in Highway 1.0.3, and SSE2 in later versions.
constexpr const char* kName = HWY_TARGET == HWY_SCALAR ? "baseline"
                              : HWY_TARGET == HWY_AVX3 ? "AVX-512"
                              : HWY_TARGET == HWY_AVX2 ? "AVX2"
                              : HWY_TARGET == HWY_SSE4 ? "SSE4"
                              : HWY_ARCH_WASM          ? "WASM"
                              : HWY_ARCH_ARM           ? "NEON"
                                                       : "baseline";

extern const Kernels kKernels{
    InstructionSet::SAUNTER_SET, kName,        multiply_any, product_any, logistic_any, quantise_any,
    multiply_packed_any,         mix_rows_any, add_rows_any};

}  // namespace saunter::core::SAUNTER_SET
