// Compiled once for each instruction set, with its flags, and with SAUNTER_SET naming a namespace for it.
// Whatever is instantiated here must be in that namespace, take one of its types, or be inlined: the linker could
// otherwise give this copy to callers on a CPU that cannot run it. tests/footprint checks that.
#include "kernels/kernels.hpp"
#include "kernels/simd/float_products.hpp"
#include "kernels/simd/packed_products.hpp"
#include "kernels/simd/row_mixing.hpp"

namespace saunter::core::SAUNTER_SET {

constexpr const char* kName = HWY_TARGET == HWY_SCALAR ? "baseline"
                              : kLanes == 16           ? "AVX-512"
                              : kLanes == 8            ? "AVX2"
                              : HWY_ARCH_X86           ? "SSE4"
                              : HWY_ARCH_WASM          ? "WASM"
                                                       : "NEON";

extern const Kernels kKernels{
    InstructionSet::SAUNTER_SET, kName,       multiply_any, product_any, logistic_any, quantise_any,
    multiply_packed_any,         mix_rows_any};

}  // namespace saunter::core::SAUNTER_SET
