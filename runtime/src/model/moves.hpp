// What the legs are doing, apart from who is doing it.
#pragma once

#include <cstdint>

#include "model/gait.hpp"

namespace saunter::core {

/// Lengths and speeds in the locomotion code are for a leg (thigh and shin) this many metres long, and scale with it.
inline constexpr float kStandardLeg = 0.85F;

/// The moves that captures may show. Model files store a bit for each, so the order stays.
enum Move : int {
    kWalkForward,
    kWalkBackward,
    kWalkLeft,
    kWalkRight,
    kRunForward,
    kRunBackward,
    kRunLeft,
    kRunRight,
    kStrideMoveCount,
    kStand = kStrideMoveCount,
    kStartAndStop,
    kPivot,
    kJump,
    kMoveCount
};

/// What a style, or a blend of styles, can do beyond the forward walk in its Gait.
struct MoveSet {
    float run_speed = 0;       // m/s of its run's own stride
    float run_cadence = 0;     // cycles a second at run_speed
    float sidestep_speed = 0;  // m/s: slower, it steps sideways with square hips; faster, it turns them. Format 2 only
    float natural_direction = 0;  // of travel, from the facing: 0 unless it was only captured going another way
    std::int32_t captured = 0;    // bit m is set if Move m was captured, and not derived

    /// The direction and the bits do not blend, and are left alone.
    void add(const MoveSet& other, float weight) {
        run_speed += weight * other.run_speed;
        run_cadence += weight * other.run_cadence;
        sidestep_speed += weight * other.sidestep_speed;
    }
};

/// The fastest that a style goes without running, in m/s for kStandardLeg.
inline float fastest_walk(const Gait& gait) {
    constexpr float kSlowestRun = 1.3F;   // even a slow style walks up to here, as a slower jog looks like a mime's
    constexpr float kFastestWalk = 2.1F;  // where people break into a run
    return max(limited(gait.max_speed(), kSlowestRun, kFastestWalk), 1.1F * gait.stride_speed);
}

/// Scales the speeds of a model whose leg is `size` times kStandardLeg.
inline void to_standard_leg(float size, Gait& gait, MoveSet& moves) {
    const float scale = 1 / size;
    for (float* speed : {&gait.natural_speed, &gait.stride_speed, &moves.run_speed, &moves.sidestep_speed})
        *speed *= scale;
}

}  // namespace saunter::core
