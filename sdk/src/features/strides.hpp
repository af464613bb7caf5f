// Where a clip walks, and how far through its gait cycle each frame is.
#pragma once

#include "features/encoding.hpp"
#include "features/footing.hpp"
#include "features/signal.hpp"

namespace saunter::sdk {

/// A stretch of unbroken walking.
struct Stretch {
    int first_frame = 0;
    Signal phase;  // in cycles, rising; whole numbers have the left foot furthest forward

    int frame_count() const { return static_cast<int>(phase.size()); }
    float cycles() const { return phase.back() - phase.front(); }
    float frames_per_cycle() const { return static_cast<float>(frame_count() - 1) / cycles(); }
};

/// The phase of an oscillation in cycles, by the Hilbert transform. Empty unless it swings by `least_swing` each way
/// for at least a cycle.
Signal phase_of(const Signal& wave, float least_swing);

/// Standing, and movement with no regular steps, are left out.
std::vector<Stretch> find_stretches(const Clip& clip, const Legs& legs);

/// A stretch on a root that glides along the path, facing the way it travels. The sway stays in the pelvis.
RootedMotion rooted_on_path(const Clip& clip, const Stretch& stretch, const Quat& pelvis_reference);

}  // namespace saunter::sdk
