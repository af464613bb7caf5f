// The pose code that runs across SIMD lanes, for the instruction set that kernels() has chosen.
#pragma once

#include "feet/posing.hpp"

namespace saunter::core {

struct PoseKernels {
    void (*make_poses)(const PoseJobs& jobs, Scratch scratch);
    void (*blend_poses)(float* out, const float* from, const float* to, int joints, float share);
};

const PoseKernels& pose_kernels();

}  // namespace saunter::core
