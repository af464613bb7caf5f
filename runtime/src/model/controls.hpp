// What a network is told of the body's motion. Model files list the controls that they take by name, so never change
// what a released name means. docs/research/model-file.md defines each.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "pose/math.hpp"

namespace saunter::core {

/// What a game says of a body, in the frame of its facing, for kStandardLeg. Captured frames are labelled with the
/// same.
struct BodyControls {
    static constexpr std::array<std::string_view, 15> kNames{
        "velocity_left", "velocity_forward", "turn",        "push_left", "push_forward",
        "speed",         "way_left",         "way_forward", "busy",      "push",
        "turning",       "airborne",         "ascending",   "urge",      "turn_push"};
    static constexpr int kCount = kNames.size();

    // Training goes this far. The runtime keeps within them, by quickening the network's time and then by sliding.
    static constexpr float kFastestForward = 6.2F;  // m/s
    static constexpr float kFastestBackward = 4;    // m/s; sideways is in between
    static constexpr float kFastestTurn = 8;        // rad/s
    static constexpr float kHardestPush = 12;       // m/s^2
    static constexpr float kFullRise = 4;           // m/s at which the pose is wholly a take-off or a fall

    Vec3 velocity{0};      // m/s over the ground
    Vec3 acceleration{0};  // m/s^2 over the ground
    float turn_rate = 0;   // rad/s
    float air = 0;         // 1 in a jump or a fall, and 0 on the ground
    float rise = 0;        // in the air: 1 taking off, 0 at the top, -1 falling
    /// From a stand, 1 asks the left foot to lift and -1 the right. Either could, and the mean of the two is no step.
    float urge = 0;
    float turn_push = 0;  // rad/s^2

    /// `way` is a unit vector.
    static float fastest(const Vec3& way) { return mixed(kFastestBackward, kFastestForward, (1 + way.z) / 2); }

    /// The same motion, played this many times as fast.
    BodyControls hastened(float rate) const {
        return {velocity * rate,          acceleration * (rate * rate), turn_rate * rate, air, rise, urge,
                turn_push * (rate * rate)};
    }

    /// From 0 for a body that stands, to 1 for one that must be stepping.
    float busy() const {
        return max(max(smooth_step(0.03F, 0.3F, glm::length(velocity)), smooth_step(0.2F, 1, abs(turn_rate))),
                   abs(urge));
    }

    /// In the order of kNames, each scaled to a deviation near a half. The gates are linear in these, so the sizes and
    /// directions that every gait depends on are given ready made.
    void write(std::span<float> out) const {
        const float speed = glm::length(velocity);
        const Vec3 way = velocity * (1 / (0.5F + speed));
        const float force = glm::length(acceleration);
        const Vec3 push = acceleration * (2.4F / (6 + force));
        const float turn = 2.4F * turn_rate / (4 + abs(turn_rate));
        const float effort = 2.4F * force / (6 + force);
        const float swerve = 1.5F * turn_push / (6 + abs(turn_push));
        float* next = out.data();
        for (const float value : {0.5F * velocity.x, 0.35F * velocity.z, turn, push.x, push.z}) *next++ = value;
        for (const float value : {0.4F * speed - 0.5F, 1.2F * way.x, way.z, busy() - 0.5F, effort}) *next++ = value;
        for (const float value : {abs(turn), air, air * rise, urge, swerve}) *next++ = value;
    }
};

/// Format 2's, whose networks are led by a clock: see legacy/.
inline constexpr std::array<std::string_view, 42> kClockedControlNames{"speed_forward",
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
/// Format 1's have no names.
inline constexpr int kForwardControlCount = 17;
inline constexpr int kMostControls = kClockedControlNames.size();

}  // namespace saunter::core
