// The pose code that runs across SIMD lanes, for the instruction set that kernels() has chosen.
#pragma once

#include "character/output.hpp"

namespace saunter::core {

struct PoseKernels {
    void (*make_poses)(const PoseJobs& jobs, Scratch scratch);
    void (*blend_poses)(float* out, const float* from, const float* to, int joints, float share);
    /// Turns each of `joints` of one pose by its exponential map.
    void (*turn_joints)(float* pose, const float* exp_maps, const int* joints, int count);
    void (*write_poses)(const OutputJobs& jobs, void* memory);
};

const PoseKernels& pose_kernels();

/// As those of PoseKernels, with one lane: quicker for one character, and they need less memory.
void make_poses_singly(const PoseJobs& jobs, Scratch scratch);
void write_poses_singly(const OutputJobs& jobs, void* memory);

}  // namespace saunter::core
