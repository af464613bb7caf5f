// What the network of a format 2 model is conditioned on.
#pragma once

#include "legacy/forward_controls.hpp"

namespace saunter::core {

/// One frame's controls. Directions are in the frame of the hips, which turn towards the travel in a strafe. Lengths
/// are for kStandardLeg.
struct MoveControls {
    static constexpr int kCount = kClockedControlNames.size();

    Vec3 velocity{0};     // m/s over the ground
    float turn_rate = 0;  // rad/s of the hips
    float cadence = 1;    // cycles a second
    float phase = 0;      // in cycles; at 0 the left foot is furthest along the travel
    float stepping = 0;   // these four are shares, from 0 to 1
    float run = 0;
    float backward = 0;
    float sidestep = 0;
    float twist = 0;   // radians from the hips to the facing
    Vec3 lean{0};      // the acceleration that it leans into, m/s^2
    float air = 0;     // 0 to 1, in a jump or a fall
    float rise = 0;    // 1 taking off, 0 at the top, -1 falling
    float dip = 0;     // metres by which a landing presses the hips down
    float breath = 0;  // these three move a standing body, from about -1 to 1
    float sway = 0;
    float fidget = 0;
    Variation variation{};

    /// For a blend in which only this share of the styles has a gait. The rest were trained with the default controls.
    void scale(float share) {
        velocity *= share, lean *= share;
        for (float* value : {&turn_rate, &stepping, &twist, &air, &dip, &breath, &sway, &fidget}) *value *= share;
    }

    /// In the order of their names, each scaled to a deviation near a half. The network multiplies only two terms at a
    /// time, and style is one of them, so the products of move and phase that every gait needs are given ready made.
    void write(std::span<float> out) const {
        const auto [sine, cosine] = sine_cosine(2 * kPi * phase);
        const float cos2 = cosine * cosine - sine * sine;
        const float sin2 = 2 * sine * cosine;
        const float s = stepping;
        const Vec3 stride = velocity * (s / cadence);
        const float forward = 0.5F * stride.z;
        const float left = 1.5F * stride.x;
        const std::array<float, kCount - kVariationUnits> values{0.3F * velocity.z,
                                                                 0.8F * velocity.x,
                                                                 0.4F * turn_rate,
                                                                 forward,
                                                                 left,
                                                                 s * (cadence - 1),
                                                                 1 - s,
                                                                 s * run,
                                                                 s * backward,
                                                                 s * sidestep,
                                                                 twist,
                                                                 0.4F * lean.z,
                                                                 0.4F * lean.x,
                                                                 air,
                                                                 air * rise,
                                                                 8 * dip,
                                                                 0.5F * (1 - s) * breath,
                                                                 (1 - s) * sway,
                                                                 0.5F * (1 - s) * fidget,
                                                                 s * cosine,
                                                                 s * sine,
                                                                 s * cos2,
                                                                 s * sin2,
                                                                 0.5F * s * (cos2 * cosine - sin2 * sine),
                                                                 0.5F * s * (sin2 * cosine + cos2 * sine),
                                                                 forward * cosine,
                                                                 forward * sine,
                                                                 left * cosine,
                                                                 left * sine,
                                                                 s * run * cosine,
                                                                 s * run * sine,
                                                                 s * run * cos2,
                                                                 s * run * sin2,
                                                                 s * backward * sine};
        std::copy(values.begin(), values.end(), out.begin());
        for (int i = 0; i < kVariationUnits; ++i) out[values.size() + i] = 0.5F * variation[i];
    }
};

}  // namespace saunter::core
