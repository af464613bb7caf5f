// The controls that a network is conditioned on, and the law of cadence. Training and generation share them.
#pragma once

#include <array>
#include <span>

#include "model/variation_model.hpp"
#include "pose/eased.hpp"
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

struct Controls {
    static constexpr int kFirstVariation = 9;
    static constexpr int kCount = kFirstVariation + kVariationUnits;

    float pace = 0;  // speed over stride_speed
    float turn_rate = 0;
    float tempo = 1;
    float stepping = 0;     // 0 standing to 1
    float phase = 0;        // in cycles
    bool mirrored = false;  // marks mirrored training clips, so that a limp stays on its own side
    Variation variation{};

    void write(std::span<float> out) const {
        const auto [sine, cosine] = sine_cosine(2 * kPi * phase);
        out[0] = 2 * (pace - 1);
        out[1] = turn_rate;
        out[2] = 3 * stepping * (tempo - 1);
        out[3] = 1 - stepping;
        out[4] = stepping * cosine;
        out[5] = stepping * sine;
        out[6] = stepping * (cosine * cosine - sine * sine);
        out[7] = stepping * 2 * sine * cosine;
        out[8] = mirrored ? 1 : 0;
        for (int i = 0; i < kVariationUnits; ++i) out[kFirstVariation + i] = 0.5F * variation[i];
    }
};

/// How long each control trails its command.
inline constexpr float kSpeedLag = 0.24F;
inline constexpr float kTurnLag = 0.12F;
inline constexpr float kSteppingLag = 0.12F;

}  // namespace saunter::core
