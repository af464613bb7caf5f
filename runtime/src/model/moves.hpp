// What the legs are doing, apart from who is doing it: the controls of a model whose styles each have every move.
#pragma once

#include <string_view>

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
    float run_speed = 0;          // m/s of its run's own stride
    float run_cadence = 0;        // cycles a second at run_speed
    float sidestep_speed = 0;     // m/s: slower, it steps sideways with square hips; faster, it turns them
    float natural_direction = 0;  // of travel, from the facing: 0 unless it was only captured going another way
    std::int32_t captured = 0;    // bit m is set if Move m was captured, and not derived

    /// The direction and the bits do not blend, and are left alone.
    void add(const MoveSet& other, float weight) {
        run_speed += weight * other.run_speed;
        run_cadence += weight * other.run_cadence;
        sidestep_speed += weight * other.sidestep_speed;
    }
};

/// Scales the speeds of a model whose leg is `size` times kStandardLeg.
inline void to_standard_leg(float size, Gait& gait, MoveSet& moves) {
    const float scale = 1 / size;
    for (float* speed : {&gait.natural_speed, &gait.stride_speed, &moves.run_speed, &moves.sidestep_speed})
        *speed *= scale;
}

/// How far left of the right ankle the left one must be, in leg lengths, when it is `ahead` of it. Side by side they
/// need an ankle's width; a step apart, one may cross the other's track.
template <RealType Real>
Real least_foot_gap(Real ahead) {
    return 0.1F - 1.1F * ahead * ahead;
}

/// One frame's controls. Directions are in the frame of the hips, which turn towards the travel in a strafe. Lengths
/// are for kStandardLeg.
struct MoveControls {
    /// Model files list the controls that they take by these names, so a new one needs no new format. Never change what
    /// a released name means. docs/model-file.md defines each.
    static constexpr std::array<std::string_view, 42> kNames{"speed_forward",
                                                             "speed_left",
                                                             "turn_rate",
                                                             "stride_forward",
                                                             "stride_left",
                                                             "cadence",
                                                             "standing",
                                                             "run",
                                                             "backward",
                                                             "sidestep",
                                                             "twist",
                                                             "lean_forward",
                                                             "lean_left",
                                                             "air",
                                                             "rise",
                                                             "dip",
                                                             "breath",
                                                             "sway",
                                                             "fidget",
                                                             "cos1",
                                                             "sin1",
                                                             "cos2",
                                                             "sin2",
                                                             "cos3",
                                                             "sin3",
                                                             "stride_forward_cos1",
                                                             "stride_forward_sin1",
                                                             "stride_left_cos1",
                                                             "stride_left_sin1",
                                                             "run_cos1",
                                                             "run_sin1",
                                                             "run_cos2",
                                                             "run_sin2",
                                                             "backward_sin1",
                                                             "variation1",
                                                             "variation2",
                                                             "variation3",
                                                             "variation4",
                                                             "variation5",
                                                             "variation6",
                                                             "variation7",
                                                             "variation8"};
    static constexpr int kCount = kNames.size();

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

    /// In the order of kNames, each scaled to a deviation near a half. The network multiplies only two terms at a time,
    /// and style is one of them, so the products of move and phase that every gait needs are given ready made.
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
