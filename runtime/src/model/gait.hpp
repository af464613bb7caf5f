#pragma once

#include "pose/math.hpp"

namespace saunter::core {

/// How a style, or a blend of styles, walks. All zero for one with no gait.
struct Gait {
    static constexpr float kMaxPace = 1.5F;         // of stride_speed
    static constexpr float kTempoOnTheSpot = 1.2F;  // short steps are quick, which makes stops and turns brisk
    static constexpr float kTurnPerCycle = 2.4F;    // radians: about what a hip can twist over a planted foot

    float natural_speed = 0;  // m/s over the captures, pauses included
    float stride_speed = 0;   // m/s while stepping
    float cadence = 0;        // cycles (two steps) a second at stride_speed

    bool exists() const { return cadence > 0; }
    float max_speed() const { return kMaxPace * stride_speed; }
    float max_turn_rate() const { return kTurnPerCycle * cadence * std::sqrt(kMaxPace); }

    /// Cadence as a share of the style's own. People change speed about equally by cadence and by stride.
    float tempo(float speed, float turn_rate) const {
        const float pace = std::max(speed, 0.0F) / stride_speed;
        return std::max(
            {std::sqrt(pace), kTempoOnTheSpot - 0.8F * pace, std::abs(turn_rate) / (kTurnPerCycle * cadence)});
    }

    void add(const Gait& other, float weight) {
        natural_speed += weight * other.natural_speed;
        stride_speed += weight * other.stride_speed;
        cadence += weight * other.cadence;
    }
};

}  // namespace saunter::core
