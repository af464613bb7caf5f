// From frames of features to poses with planted feet, for as many characters at once as a Real has lanes.
#pragma once

#include "feet/foot_placing.hpp"

namespace saunter::core {

class Terrain;
/// Terrain::fit, for code that must not instantiate it: see kernels/simd/kernel_table.cpp.
void fit_to_terrain(Terrain& terrain, int side, const FootLock& lock, FootTarget& target);

struct PoseJob {
    const float* features = nullptr;  // or PoseChannels, for a model that has a basis
    Transform* pose = nullptr;
    FootLock* lock = nullptr;        // all of a PoseJobs have one, or none has
    Terrain* terrain = nullptr;      // for a model with no moves, on uneven ground
    FootPlacing* placing = nullptr;  // for one with moves, whenever it has a lock
};

struct PoseJobs {
    const ModelData& model;
    const FootRig& rig;
    const PoseJob* jobs;
    int count;
};

template <class Real>
inline constexpr int kLanesOf = sizeof(Real) / sizeof(float);
inline constexpr int kTransformFloats = sizeof(Transform) / sizeof(float);

/// Move `count` floats of each row into the lanes of `count` Reals, and back. These are for a Real of one lane.
inline void gather(float* out, const float* const* rows, int count) { std::copy_n(rows[0], count, out); }
inline void scatter(const float* in, float* const* rows, int count) { std::copy_n(in, count, rows[0]); }

template <class Real>
struct PosingMemory {
    PosingMemory(const ModelData& model, Scratch& scratch)
        : features(scratch.take<Real>(model.basis ? model.basis->channels.size() : model.layout.size())),
          raw(scratch.take<Real>(model.layout.means.size())),
          pose(scratch.take<TransformOf<Real>>(model.skeleton.parents.size())),
          lock(scratch.take<FootLockOf<Real>>(1)),
          placing(scratch.take<FootPlacingOf<Real>>(1)) {}

    std::span<Real> features, raw;
    std::span<TransformOf<Real>> pose;
    std::span<FootLockOf<Real>> lock;
    std::span<FootPlacingOf<Real>> placing;
};

inline size_t posing_scratch_bytes(const ModelData& model, int lanes) {
    Scratch measure;
    const PosingMemory<float> memory(model, measure);
    return measure.used() * lanes;
}

/// Spare lanes repeat the last job, and so write what it writes.
template <RealType Real>
void pose_lanes(const PoseJobs& all, int first, const PosingMemory<Real>& memory) {
    constexpr int kCount = kLanesOf<Real>;
    const int used = all.count - first < kCount ? all.count - first : kCount;
    const PoseJob* jobs = all.jobs + first;
    const float* features[kCount];
    float* poses[kCount];
    float* locks[kCount];
    float* placings[kCount];
    float* targets[kCount];
    float target_floats[kCount][sizeof(FootTarget) / sizeof(float)];
    bool any_terrain = false;
    for (int lane = 0; lane < kCount; ++lane) {
        const int job = lane < used ? lane : used - 1;
        features[lane] = jobs[job].features;
        poses[lane] = reinterpret_cast<float*>(jobs[job].pose);
        locks[lane] = reinterpret_cast<float*>(jobs[job].lock);
        placings[lane] = reinterpret_cast<float*>(jobs[job].placing);
        targets[lane] = target_floats[job];
        any_terrain = any_terrain || jobs[job].terrain != nullptr;
    }
    const auto reals = [](auto* object) { return reinterpret_cast<Real*>(object); };

    gather(memory.features.data(), features, static_cast<int>(memory.features.size()));
    const ModelData& model = all.model;
    std::array<TransformOf<Real>, 2> ankles;
    const bool gives_ankles = model.basis && !model.feet.empty();
    if (model.basis) {
        model.basis->channels.template decode<Real>(model.skeleton, memory.features, memory.pose);
        for (int side = 0; side < 2 && gives_ankles; ++side)
            ankles[side] =
                PoseChannels::ankle<Real>(FootOf<Real>::in_every_lane(model.feet[side]), side, memory.features);
    } else {
        model.layout.template decode_pose<Real>(memory.features, memory.raw, memory.pose);
    }
    if (jobs[0].lock == nullptr) {
        for (int side = 0; side < 2 && gives_ankles; ++side) {
            const Foot& foot = model.feet[side];
            PosedLeg<Real>(model.skeleton, foot.leg, memory.pose)
                .reach(Vec3Of<Real>(foot.knee_axis), ankles[side], memory.pose);
        }
    } else {
        FootLockOf<Real>& lock = memory.lock[0];
        gather(reals(&lock), locks, sizeof(lock) / sizeof(Real));
        FootPlacingOf<Real>& placing = memory.placing[0];
        const bool is_planned = jobs[0].placing != nullptr;
        if (is_planned) gather(reals(&placing), placings, sizeof(placing) / sizeof(Real));
        lock.apply(model, all.rig, memory.pose, gives_ankles ? ankles.data() : nullptr,
                   [&](int side, FootTargetOf<Real>& target) {
                       if (is_planned)
                           placing.place(side, FootOf<Real>::in_every_lane(all.model.feet[side]), lock.step,
                                         all.rig.length, target);
                       // The host is asked about its ground one point at a time.
                       if (!any_terrain) return;
                       scatter(reals(&target), targets, sizeof(target) / sizeof(Real));
                       for (int lane = 0; lane < used; ++lane) {
                           if (jobs[lane].terrain == nullptr) continue;
                           fit_to_terrain(*jobs[lane].terrain, side, *jobs[lane].lock,
                                          *reinterpret_cast<FootTarget*>(targets[lane]));
                       }
                       gather(reals(&target), targets, sizeof(target) / sizeof(Real));
                   });
        if (is_planned) scatter(reals(&placing), placings, sizeof(placing) / sizeof(Real));
        scatter(reals(&lock), locks, sizeof(lock) / sizeof(Real));
    }
    scatter(reals(memory.pose.data()), poses, static_cast<int>(memory.pose.size()) * kTransformFloats);
}

template <RealType Real>
void make_poses(const PoseJobs& jobs, Scratch scratch) {
    const PosingMemory<Real> memory(jobs.model, scratch);
    for (int first = 0; first < jobs.count; first += kLanesOf<Real>) pose_lanes(jobs, first, memory);
}

}  // namespace saunter::core
