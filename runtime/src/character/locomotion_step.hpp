// What a Walker shares with the part that moves it: ForwardLocomotion or FullLocomotion, by the model.
#pragma once

#include "feet/ground.hpp"
#include "feet/posing.hpp"
#include "locomotion/style_mix.hpp"
#include "locomotion/variation_state.hpp"

namespace saunter::core {

struct Settings {
    float variation = 1;
    bool foot_lock = true;
    bool auto_gait = true;
    Sampling sampling;
    int interval = 1;
    float agility = 0;
};

/// What one step of the model leaves.
struct Frame {
    Placement root;             // it turns with the hips
    std::span<Transform> pose;  // local
    std::array<float, 2> contact{};
    float phase = 0;
    float facing = 0;          // from the root's heading
    float vertical_speed = 0;  // in the air
    bool is_airborne = false;

    void transfer(auto& archive) {
        archive(root, pose, contact, phase);
        archive.since(2, facing), archive.since(2, vertical_speed), archive.since(2, is_airborne);
    }
};

struct LocomotionStep {
    const ModelData& model;
    const FootRig& rig;
    const Settings& settings;
    const Ground& ground;
    StyleMix& styles;
    VariationState& variation;
    Random& random;
    const FootLock& foot_lock;
    const Frame& last;
    Frame& next;
    float dt;
};

/// How the root moved in a step, and what the foot lock should know.
struct RootMove {
    RootStep step;
    float standing = 0;  // the share by which both feet are flat on the ground
};

/// What the present blend of styles can do, and what it has been asked for, at the model's size.
struct Limits {
    float top_speed = 0;
    float top_turn_rate = 0;
    Vec3 wanted_velocity{0};
};

/// With no steering to hold it, the root of a style with no gait would creep away from its planted feet.
inline RootStep kept_over_feet(RootStep step, const FootLock& lock, float dt) {
    constexpr float kPullSeconds = 0.3F;  // slower than a sway, which is left in the pose
    const RootStep pull = lock.pull();
    step.travel += pull.travel * (dt / kPullSeconds);
    step.turn += pull.turn * (dt / kPullSeconds);
    return step;
}

}  // namespace saunter::core
