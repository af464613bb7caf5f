#pragma once

#include "character/locomotion_step.hpp"
#include "feet/foot_planner.hpp"
#include "locomotion/body_steering.hpp"
#include "locomotion/idle_motion.hpp"

namespace saunter::core {

/// Moves a character whose model has named controls: it stands, walks, runs and jumps, in any direction from its
/// facing.
class FullLocomotion {
public:
    explicit FullLocomotion(const FootRig& rig) : size_(rig.length / kStandardLeg) {}

    /// Sets the history. Returns how many steps to take before the character is shown.
    int restart(const LocomotionStep& step, std::span<float> history);
    void carry(const Placement& from, const Placement& to) { steering.carry(from, to); }
    void teleport(const Frame& frame);

    void write_controls(const LocomotionStep& step, std::span<float> controls);
    /// Sets the next frame's root and contacts, from what the network made.
    RootMove move_root(const LocomotionStep& step, const DecodedFrame& decoded);
    void fit_feet(const Ground& /*ground*/, PoseJob& job) { job.placing = &placing_; }
    void release_feet();

    Limits limits(const ModelData& model, const Settings& settings, const StyleMix& styles) const;
    Vec3 velocity() const { return steering.velocity(); }
    bool is_standing() const { return planner_.is_standing(); }
    /// Where a foot was last put, in the root frame.
    const Plane& ground_under(int side) const { return placing_.sides[side].ground; }

    void transfer(auto& archive) {
        archive(steering, planner_, idle_, feet_, placing_);
        archive.within(cadence_, 0.01F, 100.0F);
    }

    BodySteering steering;

private:
    BodySteering::Abilities abilities(const Settings& settings, const StyleMix& styles) const;
    RootStep root_step(const LocomotionStep& step, const RootStep& predicted);
    float climb(const LocomotionStep& step, const RootStep& moved);

    float size_;
    GaitPlanner planner_;
    IdleMotion idle_;
    FootPlanner feet_;
    FootPlacing placing_;
    float cadence_ = 1;

    // From write_controls() to move_root().
    RootStep planned_;
    float stepping_ = 0;
    float air_ = 0;
};

}  // namespace saunter::core
