// SIMD kernels, chosen for the CPU at run time. Generation and training share them.
#pragma once

#include <cstdint>
#include <vector>

#include "kernels/matrix.hpp"

namespace saunter::core {

/// out = a b
void multiply(Rows out, ConstRows a, ConstRows b);
/// out += a b
void add_multiply(Rows out, ConstRows a, ConstRows b);
/// out += transpose(a) b
void add_multiply_transposed(Rows out, ConstRows a, ConstRows b);

/// Element by element; `out` may be an input.
void product(Rows out, ConstRows a, ConstRows b);
void add_product(Rows out, ConstRows a, ConstRows b);
void logistic(Rows values);

const char* simd_name();

/// For tests and benchmarks: the instruction sets that this build and CPU share, best first.
std::vector<std::int64_t> simd_targets();
/// Forces one of them for the whole process; 0 goes back to the best.
void force_simd_target(std::int64_t target);

}  // namespace saunter::core
