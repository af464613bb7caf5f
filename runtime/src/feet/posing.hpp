// From frames of features to poses with planted feet, for as many characters at once as a Real has lanes.
#pragma once

#include "feet/placing.hpp"

namespace saunter::core {

class Terrain;
/// Terrain::fit, for code that must not instantiate it: see kernels/simd/kernel_table.cpp.
void fit_to_terrain(Terrain& terrain, int side, const FootLock& lock, FootTarget& target);

/// PoseChannels::decode for one character, with its joints in the lanes.
void decode_alone(const ModelData& model, std::span<const float> row, std::span<Transform> pose);

struct PoseJob {
    const float* features = nullptr;  // or PoseChannels, for a model that has a basis
    Transform* pose = nullptr;
    FootLock* lock = nullptr;    // all of a PoseJobs have one, or none has
    Terrain* terrain = nullptr;  // for a model with no moves, on uneven ground
    Placing* placing = nullptr;  // for one with moves, whenever it has a lock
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
          placing(scratch.take<PlacingOf<Real>>(1)) {}

    std::span<Real> features, raw;
    std::span<TransformOf<Real>> pose;
    std::span<FootLockOf<Real>> lock;
    std::span<PlacingOf<Real>> placing;
};

inline size_t posing_scratch_bytes(const ModelData& model, int lanes) {
    Scratch measure;
    const PosingMemory<float> memory(model, measure);
    return measure.used() * lanes;
}

/// The jobs of one pass through the lanes. Spare lanes repeat the last job, and so write what it writes.
template <RealType Real>
struct PosingLanes {
    static constexpr int kCount = kLanesOf<Real>;

    PosingLanes(const PoseJobs& all, int first)
        : jobs(all.jobs + first), used(all.count - first < kCount ? all.count - first : kCount) {
        for (int lane = 0; lane < kCount; ++lane) {
            const PoseJob& job = jobs[lane < used ? lane : used - 1];
            features[lane] = job.features;
            poses[lane] = reinterpret_cast<float*>(job.pose);
            locks[lane] = reinterpret_cast<float*>(job.lock);
            placings[lane] = reinterpret_cast<float*>(job.placing);
            any_terrain = any_terrain || job.terrain != nullptr;
        }
    }

    static void read(auto& object, float* const* rows) {
        gather(reinterpret_cast<Real*>(&object), rows, sizeof(object) / sizeof(Real));
    }
    static void write(const auto& object, float* const* rows) {
        scatter(reinterpret_cast<const Real*>(&object), rows, sizeof(object) / sizeof(Real));
    }

    /// For a model with no moves, whose host is asked about its ground one point at a time.
    void fit_to_terrains(int side, FootTargetOf<Real>& target) const {
        if (!any_terrain) return;
        float floats[kCount][sizeof(FootTarget) / sizeof(float)];
        float* rows[kCount];
        for (int lane = 0; lane < kCount; ++lane) rows[lane] = floats[lane < used ? lane : used - 1];
        write(target, rows);
        for (int lane = 0; lane < used; ++lane) {
            if (jobs[lane].terrain == nullptr) continue;
            fit_to_terrain(*jobs[lane].terrain, side, *jobs[lane].lock, *reinterpret_cast<FootTarget*>(rows[lane]));
        }
        read(target, rows);
    }

    const PoseJob* jobs;
    int used;
    bool any_terrain = false;
    const float* features[kCount];
    float* poses[kCount];
    float* locks[kCount];
    float* placings[kCount];
};

/// Moves each target from where the model has it to where it is held on the ground, and within reach. `placing` is null
/// for a model with no moves.
template <RealType Real>
void plant_feet(const PosingLanes<Real>& lanes, FootLockOf<Real>& lock, PlacingOf<Real>* placing, LegsOf<Real>& legs) {
    const auto& step = lock.step;
    for (int side = 0; side < 2; ++side) {
        const FootOf<Real>& foot = legs.feet[side];
        FootTargetOf<Real>& target = legs.targets[side];
        TransformOf<Real> own = target.ankle;
        own.rotation = blend(own.rotation, about_up(foot.yaw(own)) * foot.flat, step.standing * step.strength);
        lock.hold(side, own, legs);
        placing != nullptr ? placing->place(side, lock, legs) : lanes.fit_to_terrains(side, target);
        target.ankle = blend(own, target.ankle, step.strength);
    }
    lock.bring_within_reach(legs);
}

template <RealType Real>
void pose_legs(const PoseJobs& all, const PosingLanes<Real>& lanes, const PosingMemory<Real>& memory) {
    LegsOf<Real> legs(all.model, all.rig, memory.pose);
    for (int side = 0; side < 2; ++side) {
        TransformOf<Real>& ankle = legs.targets[side].ankle;
        if (all.model.basis) {
            ankle = PoseChannels::ankle<Real>(legs.feet[side], side, memory.features);
            legs.posed[side].assume_stretch_to(ankle.translation);
        } else {
            ankle = legs.posed[side].world_ankle();
        }
    }
    PlacingOf<Real>* const placing = lanes.jobs[0].placing != nullptr ? memory.placing.data() : nullptr;
    if (lanes.jobs[0].lock != nullptr) {
        FootLockOf<Real>& lock = memory.lock[0];
        lanes.read(lock, lanes.locks);
        if (placing != nullptr) lanes.read(*placing, lanes.placings);
        plant_feet(lanes, lock, placing, legs);
        lanes.write(lock, lanes.locks);
    }
    if (placing != nullptr) {
        placing->bend_legs(memory.lock[0].step, legs);
        return lanes.write(*placing, lanes.placings);
    }
    for (int side = 0; side < 2; ++side)
        legs.posed[side].reach(legs.feet[side].knee_axis, legs.targets[side].ankle, legs.pose);
}

template <RealType Real>
void pose_lanes(const PoseJobs& all, int first, const PosingMemory<Real>& memory) {
    const ModelData& model = all.model;
    const PosingLanes<Real> lanes(all, first);
    gather(memory.features.data(), lanes.features, static_cast<int>(memory.features.size()));
    if (!model.basis) {
        model.layout.template decode_pose<Real>(memory.features, memory.raw, memory.pose);
    } else if constexpr (std::is_same_v<Real, float>) {
        decode_alone(model, memory.features, memory.pose);
    } else {
        model.basis->channels.template decode<Real>(model.skeleton, memory.features, memory.pose);
    }
    if (lanes.jobs[0].lock != nullptr || (model.basis && !model.feet.empty())) pose_legs(all, lanes, memory);
    scatter(reinterpret_cast<Real*>(memory.pose.data()), lanes.poses,
            static_cast<int>(memory.pose.size()) * kTransformFloats);
}

template <RealType Real>
void make_poses(const PoseJobs& jobs, Scratch scratch) {
    const PosingMemory<Real> memory(jobs.model, scratch);
    for (int first = 0; first < jobs.count; first += kLanesOf<Real>) pose_lanes(jobs, first, memory);
}

}  // namespace saunter::core
