// What the runtime is timed against: FCRBMs in plain Eigen, with random weights.
#pragma once

namespace saunter::sdk {

struct BaselineShape {
    int visible, input, context, hidden, factors, sweeps;  // with no context, the gates are fixed
    bool is_tied = false;  // as in model format 3, which also steps only on every second frame
    int characters = 1;    // more than one share each matrix product

    /// In a character's frame.
    double multiply_adds() const {
        const double gates = 1.0 * context * (3 * factors + visible + hidden);
        if (is_tied) return (gates + 1.0 * factors * (input + 2 * sweeps * (visible + hidden))) / 2;
        return gates + 1.0 * factors * (2 * input + (1 + 2 * sweeps) * (visible + hidden));
    }
};

/// The size of the 2011 paper's model.
inline constexpr BaselineShape kPaperShape{62, 12 * 62, 0, 600, 200, 30};

struct Baseline {
    /// Microseconds a character and frame.
    double (*time_fcrbm)(const BaselineShape& shape, int frames);
    /// Billions of multiply-adds a second, in a float product of square matrices.
    double (*gemm_rate)(int size);
};

/// There is one for each instruction set, so that the baseline is built for the CPU as the runtime's kernels are.
Baseline baseline_portable();
Baseline baseline_avx2();
Baseline baseline_avx512();

}  // namespace saunter::sdk
