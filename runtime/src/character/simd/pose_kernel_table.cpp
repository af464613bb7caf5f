// Compiled once for each instruction set, under the rules at the top of kernels/simd/kernel_table.cpp.
#include "character/pose_kernels.hpp"
#include "kernels/simd/transposing.hpp"

namespace saunter::core::SAUNTER_SET {

HWY_FLATTEN inline void make_poses_any(const PoseJobs& jobs, Scratch scratch) { make_poses<Lanes>(jobs, scratch); }

/// Here the lanes hold joints of one character.
HWY_FLATTEN inline void blend_poses_any(float* out, const float* from, const float* to, int joints, float share) {
    for (int first = 0; first < joints; first += kLanes) {
        const float* from_rows[kLanes];
        const float* to_rows[kLanes];
        float* out_rows[kLanes];
        for (int lane = 0; lane < kLanes; ++lane) {
            const int at = HWY_MIN(first + lane, joints - 1) * kTransformFloats;
            from_rows[lane] = from + at, to_rows[lane] = to + at, out_rows[lane] = out + at;
        }
        TransformOf<Lanes> a, b;
        gather(reinterpret_cast<Lanes*>(&a), from_rows, kTransformFloats);
        gather(reinterpret_cast<Lanes*>(&b), to_rows, kTransformFloats);
        const TransformOf<Lanes> between = blend(a, b, share);
        scatter(reinterpret_cast<const Lanes*>(&between), out_rows, kTransformFloats);
    }
}

extern const PoseKernels kPoseKernels{make_poses_any, blend_poses_any};

}  // namespace saunter::core::SAUNTER_SET
