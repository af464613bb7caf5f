#pragma once

#include "character/locomotion_step.hpp"
#include "feet/terrain.hpp"
#include "locomotion/gait_clock.hpp"

namespace saunter::core {

/// Moves a character whose model has no moves, and so goes the way it faces: those of format 1, and the papers' models.
/// Saved characters and performances depend on its every bit.
class ForwardLocomotion {
public:
    /// `root` is where the walker keeps its newest.
    ForwardLocomotion(const ModelData& model, const Placement& root, const Ground& ground)
        : terrain_(model, root, ground) {}

    /// Sets the history. Returns the most steps to take before the character is shown.
    int restart(const LocomotionStep& step, std::span<float> history);
    void carry(const Placement& from, const Placement& to) { steering.carry(from, to); }
    void teleport(const Frame& frame);
    void follow(const Placement& host, const Vec3& velocity);

    void write_controls(const LocomotionStep& step, std::span<float> controls);
    /// Sets the next frame's root and contacts, from what the network made.
    RootMove move_root(const LocomotionStep& step, const DecodedFrame& decoded);
    void fit_feet(const Ground& ground, PoseJob& job) { job.terrain = ground.is_level() ? nullptr : &terrain_; }
    void release_feet() { terrain_.release(); }

    Limits limits(const ModelData& model, const Settings& settings, const StyleMix& styles) const;
    Vec3 velocity() const { return kForward * steering.speed(); }
    bool is_standing() const { return clock_.is_standing(); }

    // The saved state has these in three places, between the walker's own fields.
    void transfer_steering(auto& archive) { archive(steering, terrain_, host_height_); }
    void transfer_clock(auto& archive) { archive(clock_), archive.within(stepping_, 0.0F, kMaxStyles * 1.0F); }
    void transfer_climb(auto& archive) { archive.far(climb_); }

    Steering steering;

private:
    float climb(const LocomotionStep& step, const Vec3& velocity);

    GaitClock clock_;
    float stepping_ = 0;
    Eased climb_;
    double host_height_ = 0;
    Terrain terrain_;
};

}  // namespace saunter::core
