// Commands in, and controls and the root out: all that a Walker knows of the part that moves it.
#pragma once

#include "feet/ground.hpp"
#include "feet/posing.hpp"
#include "locomotion/overrides.hpp"
#include "locomotion/style_mix.hpp"
#include "locomotion/variation_state.hpp"
#include "model/state_archive.hpp"

namespace saunter::core {

struct Settings {
    float variation = 1;
    bool foot_lock = true;
    bool auto_gait = true;
    Sampling sampling;
    int interval = 1;
    float agility = 0;
};

/// A gain in upward speed that makes a jump, in m/s: it would lift the body by 3 cm.
inline constexpr float kJumpSpeed = 0.8F;

/// What one step of the model leaves.
struct Frame {
    Placement root;             // it turns with the facing; in format 2, with the hips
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

/// Room for a pose's channels, or else for the features and descriptors that the host gives.
inline int spare_columns(const ModelData& model) {
    if (model.basis) return model.basis->channels.size();
    return model.layout.size() + static_cast<int>(model.network->descriptors().size());
}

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
    const Overrides& overrides;
    std::span<float> history;  // the network's
    Rows spare;  // two of spare_columns(), from write_controls() on; the first lasts until the pose is made
    int span;    // the model's frames in this step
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

/// Where a host's own controller has the character at the coming step.
struct HostBody {
    Placement place;
    Vec3 velocity{0};
    bool is_airborne = false;
    bool knows_facing = false;  // if not, place.heading counts only while it stands
    float tick = 0;             // seconds by which its reports outlast an update
};

/// Everything is at the model's size. A step is plan(); write_controls() and a step of the network, for as long as that
/// returns true; decode(); move_root(); and describe_pose().
class Locomotion {
public:
    /// Where a part of the saved state lies among the Walker's own fields. Only format 1 has more than the last.
    enum class Saved { kAfterStyles, kAfterVariation, kAfterFootLock, kLast };

    virtual void steer(const Vec3& velocity) = 0;
    virtual void move(const Vec3& velocity, float facing) = 0;
    virtual void drive(float speed, float turn_rate) = 0;
    virtual void walk_to(const glm::dvec3& point, float speed) = 0;
    virtual void follow(const HostBody& host) = 0;

    /// Sets the history. Returns the most steps to take before the character is shown.
    virtual int restart(const LocomotionStep& step) = 0;
    virtual void carry(const Placement& from, const Placement& to) = 0;
    virtual void teleport(const Frame& frame) = 0;
    virtual void release_feet() = 0;

    /// Whether a step may cover more than one of the model's frames.
    virtual bool can_skip_frames(const ModelData& model, const StyleMix& styles) const = 0;
    virtual void plan(const LocomotionStep& step, int last_span) = 0;
    /// Returns whether the network is to take a step, with these controls. It has taken `steps_taken` since plan().
    virtual bool write_controls(const LocomotionStep& step, int steps_taken, std::span<float> controls) = 0;
    /// Leaves in the first spare row whatever move_root() needs of the network's frames.
    virtual void decode(const LocomotionStep& /*step*/) {}
    /// Sets the next frame's root, contacts and phase.
    virtual RootMove move_root(const LocomotionStep& step) = 0;
    /// Sets the job's features and, if it has a lock, what fits its feet to the ground.
    virtual void describe_pose(const LocomotionStep& step, PoseJob& job) = 0;

    virtual Limits limits(const ModelData& model, const Settings& settings, const StyleMix& styles) const = 0;
    virtual Vec3 velocity() const = 0;
    virtual bool is_following() const = 0;
    virtual bool is_standing() const = 0;
    /// Of the ground under a point of a foot, in the frame of the newest root.
    virtual float ground_height(const LocomotionStep& step, int side, const Vec3& point) const = 0;

    virtual void transfer(StateArchive& archive, Saved part) = 0;

protected:
    ~Locomotion() = default;  // it lives in its Walker's block, and owns nothing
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
