// What the network of a format 1 model is conditioned on.
#pragma once

#include "model/model.hpp"
#include "pose/eased.hpp"

namespace saunter::core {

struct Controls {
    static constexpr int kFirstVariation = 9;
    static_assert(kFirstVariation + kVariationUnits == kForwardControlCount);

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
