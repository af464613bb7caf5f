// SIMD kernels, chosen for the CPU at run time. Generation and training share them. Their source is in simd/.
#pragma once

#include <vector>

#include "kernels/packed.hpp"

namespace saunter::core {

/// The values index other tables of code that is compiled once for each set.
enum class InstructionSet { portable, sse4, avx2, avx512 };

struct WeightedRow {
    int row = 0;
    float weight = 0;
};

/// One instruction set's.
struct Kernels {
    InstructionSet set;
    const char* name;
    void (*multiply)(Rows out, ConstRows a, ConstRows b, bool transposed, bool add);
    void (*product)(Rows out, ConstRows a, ConstRows b, bool add);
    void (*logistic)(Rows values);
    void (*quantise)(const Quantised& out, ConstRows in);
    void (*multiply_packed)(Rows out, const Quantised& in, const PackedMatrix& weights, Then then, const float* other);
    void (*mix_rows)(float* out, const float* table, int stride, const WeightedRow* rows, int count);
    void (*add_rows)(float* out, const float* table, int stride, const float* weights, int count, int column);
};

const Kernels& kernels();
inline const char* simd_name() { return kernels().name; }

/// For tests and benchmarks: the instruction sets that this build and CPU share, best first.
std::vector<const Kernels*> simd_targets();
/// Forces one of them for the whole process; null goes back to the best.
void force_simd_target(const Kernels* target);

/// out = a b
inline void multiply(Rows out, ConstRows a, ConstRows b) { kernels().multiply(out, a, b, false, false); }
/// out += a b
inline void add_multiply(Rows out, ConstRows a, ConstRows b) { kernels().multiply(out, a, b, false, true); }
/// out += transpose(a) b
inline void add_multiply_transposed(Rows out, ConstRows a, ConstRows b) { kernels().multiply(out, a, b, true, true); }

/// Element by element; `out` may be an input.
inline void product(Rows out, ConstRows a, ConstRows b) { kernels().product(out, a, b, false); }
inline void add_product(Rows out, ConstRows a, ConstRows b) { kernels().product(out, a, b, true); }
inline void logistic(Rows values) { kernels().logistic(values); }

/// A weighted sum of some of the table's rows, in their order. `out` is a row as wide as the table's, padding too.
inline void mix_rows(std::span<float> out, ConstRows table, std::span<const WeightedRow> rows) {
    kernels().mix_rows(out.data(), table.data, table.stride(), rows.data(), static_cast<int>(rows.size()));
}

/// Adds each of the table's rows, times its weight. They must be zero before `first_column`, which saves reading that.
inline void add_rows(std::span<float> out, ConstRows table, const float* weights, int first_column = 0) {
    kernels().add_rows(out.data(), table.data, table.stride(), weights, table.rows,
                       first_column / kRowAlignment * kRowAlignment);
}

/// The padding of `in` counts towards each row's largest value, so it must be set.
inline void quantise(const Quantised& out, ConstRows in) { kernels().quantise(out, in); }
/// out = in weights, then times or plus `other`, element by element. `out` may be `other`.
inline void multiply(Rows out, const Quantised& in, const PackedMatrix& weights, Then then = Then::kNothing,
                     ConstRows other = {}) {
    kernels().multiply_packed(out, in, weights, then, other.data);
}

}  // namespace saunter::core
