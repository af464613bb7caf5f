// Compiled once for each instruction set, under the rules at the top of kernels/simd/kernel_table.cpp.
#include "character/pose_kernels.hpp"
#include "kernels/simd/transposing.hpp"

namespace saunter::core::SAUNTER_SET {

// Posing uses each of these many times. One copy, in place of one for each use, keeps the library under a megabyte.
HWY_NOINLINE HWY_FLATTEN inline SineCosine<Lanes> sine_cosine(Lanes angle) { return core::sine_cosine(angle); }
HWY_NOINLINE HWY_FLATTEN inline Lanes arc_tangent(Lanes y, Lanes x) { return core::arc_tangent(y, x); }
HWY_NOINLINE HWY_FLATTEN inline QuatOf<Lanes> rotation_between(const Vec3Of<Lanes>& from, const Vec3Of<Lanes>& to) {
    return core::rotation_between(from, to);
}
HWY_NOINLINE HWY_FLATTEN inline Vec3Of<Lanes> direction_or(const Vec3Of<Lanes>& vector, const Vec3Of<Lanes>& fallback) {
    return core::direction_or(vector, fallback);
}

HWY_FLATTEN inline void make_poses_any(const PoseJobs& jobs, Scratch scratch) {
    kLanes > 1 ? make_poses<Lanes>(jobs, scratch) : make_poses_singly(jobs, scratch);
}

HWY_FLATTEN inline void write_poses_any(const OutputJobs& jobs, void* memory) {
    kLanes > 1 ? write_poses<Lanes>(jobs, memory) : write_poses_singly(jobs, memory);
}

/// Here the lanes hold joints of one character. `out` is neither of the others.
HWY_FLATTEN inline void blend_poses_any(float* out, const float* from, const float* to, int joints, float share) {
    if (joints < kLanes) {
        for (int j = 0; j < joints; ++j) {
            reinterpret_cast<Transform*>(out)[j] =
                blend(reinterpret_cast<const Transform*>(from)[j], reinterpret_cast<const Transform*>(to)[j], share);
        }
        return;
    }
    constexpr int kFloats = sizeof(Quat) / sizeof(float);
    for (int next = 0; next < joints; next += kLanes) {
        const ptrdiff_t start =
            HWY_MIN(next, joints - kLanes) * kTransformFloats;  // the last may overlap the one before
        // Translations need no transposing. Every float is mixed as if it were one, and the rotations are then
        // replaced.
        SAUNTER_UNROLL
        for (ptrdiff_t i = 0; i < kTransformFloats; ++i) {
            const ptrdiff_t at = start + i * kLanes;
            const Lanes between = mixed(Lanes(hn::LoadU(Tag(), from + at)), Lanes(hn::LoadU(Tag(), to + at)), share);
            hn::StoreU(between.raw, Tag(), out + at);
        }
        const ptrdiff_t rotations = start + kTransformFloats - kFloats;
        QuatOf<Lanes> a, b;
        gather(reinterpret_cast<Lanes*>(&a), EvenRows<const float, kTransformFloats>{from + rotations}, kFloats);
        gather(reinterpret_cast<Lanes*>(&b), EvenRows<const float, kTransformFloats>{to + rotations}, kFloats);
        const QuatOf<Lanes> between = blend(a, b, share);
        scatter(reinterpret_cast<const Lanes*>(&between), EvenRows<float, kTransformFloats>{out + rotations}, kFloats);
    }
}

/// Here too. Spare lanes repeat the last joint.
HWY_FLATTEN inline void turn_joints_any(float* pose, const float* exp_maps, const int* joints, int count) {
    constexpr int kFloats = sizeof(Quat) / sizeof(float);
    for (int first = 0; first < count; first += kLanes) {
        const float* maps[kLanes];
        float* rotations[kLanes];
        for (int lane = 0; lane < kLanes; ++lane) {
            const ptrdiff_t i = HWY_MIN(first + lane, count - 1);
            maps[lane] = exp_maps + 3 * i;
            rotations[lane] = pose + static_cast<ptrdiff_t>(joints[i] + 1) * kTransformFloats - kFloats;
        }
        Vec3Of<Lanes> map(Lanes(0));
        QuatOf<Lanes> turn(kNoRotation);
        gather(reinterpret_cast<Lanes*>(&map), maps, 3);
        gather(reinterpret_cast<Lanes*>(&turn), rotations, kFloats);
        turn = from_exp_map(map) * turn;
        scatter(reinterpret_cast<const Lanes*>(&turn), rotations, kFloats);
    }
}

extern const PoseKernels kPoseKernels{make_poses_any, blend_poses_any, turn_joints_any, write_poses_any};

}  // namespace saunter::core::SAUNTER_SET
