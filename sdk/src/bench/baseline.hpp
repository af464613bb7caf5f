// The baseline that the runtime is timed against: the paper-size FCRBM in plain Eigen, with 30 sweeps.
#pragma once

namespace saunter::sdk {

/// Each builds a network with random weights, generates some frames, and returns the microseconds that one took.
/// There is one for each instruction set, so that the baseline is built for the CPU as the runtime's kernels are.
double time_baseline_portable();
double time_baseline_avx2();
double time_baseline_avx512();

}  // namespace saunter::sdk
