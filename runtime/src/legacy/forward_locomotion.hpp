#pragma once

#include "legacy/gait_clock.hpp"
#include "legacy/terrain.hpp"
#include "locomotion/locomotion.hpp"

namespace saunter::core {

/// Moves a character whose model has no moves, and so goes the way it faces: those of format 1, and the papers' models.
/// Saved characters and performances depend on its every bit.
class ForwardLocomotion final : public Locomotion {
public:
    /// `root` is where the walker keeps its newest.
    ForwardLocomotion(const ModelData& model, const Placement& root, const Ground& ground)
        : terrain_(model, root, ground) {}

    void steer(const Vec3& velocity) override { steering_.steer(velocity); }
    /// It cannot face another way, and the C API refuses to ask.
    void move(const Vec3& velocity, float /*facing*/) override { steer(velocity); }
    void drive(float speed, float turn_rate) override { steering_.drive(speed, turn_rate); }
    void walk_to(const glm::dvec3& point, float speed) override { steering_.walk_to(point, speed); }
    void follow(const HostBody& host) override;

    int restart(const LocomotionStep& step) override;
    void carry(const Placement& from, const Placement& to) override { steering_.carry(from, to); }
    void teleport(const Frame& frame) override;
    void release_feet() override { terrain_.release(); }

    bool can_skip_frames(const ModelData& model, const StyleMix& styles) const override;
    void plan(const LocomotionStep& step, int last_span) override;
    bool write_controls(const LocomotionStep& step, int steps_taken, std::span<float> controls) override;
    RootMove move_root(const LocomotionStep& step) override;
    void describe_pose(const LocomotionStep& step, PoseJob& job) override;

    Limits limits(const ModelData& model, const Settings& settings, const StyleMix& styles) const override;
    Vec3 velocity() const override { return kForward * steering_.speed(); }
    bool is_following() const override { return steering_.is_following(); }
    bool is_standing() const override { return clock_.is_standing(); }
    float ground_height(const LocomotionStep& step, int /*side*/, const Vec3& point) const override {
        return step.ground.under(step.next.root, point).height;
    }

    void transfer(StateArchive& archive, Saved part) override;

private:
    float climb(const LocomotionStep& step, const Vec3& velocity);

    Steering steering_;
    GaitClock clock_;
    float stepping_ = 0;
    Eased climb_;
    double host_height_ = 0;
    Terrain terrain_;
};

}  // namespace saunter::core
