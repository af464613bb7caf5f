#pragma once

#include "locomotion/body_locomotion.hpp"
#include "locomotion/landing_dip.hpp"
#include "locomotion/pose_stream.hpp"
#include "locomotion/shuffle.hpp"
#include "locomotion/stride_fit.hpp"

namespace saunter::core {

/// Moves a character whose network keeps its own time. It is told how the body moves, and decides when each foot lifts.
/// The root turns with the facing.
class LearntLocomotion final : public BodyLocomotion {
public:
    explicit LearntLocomotion(const FootRig& rig) : BodyLocomotion(rig) {}

    int restart(const LocomotionStep& step) override;
    bool can_skip_frames(const ModelData& /*model*/, const StyleMix& /*styles*/) const override { return true; }
    void plan(const LocomotionStep& step, int last_span) override;
    bool write_controls(const LocomotionStep& step, int steps_taken, std::span<float> controls) override;
    void decode(const LocomotionStep& step) override;
    RootMove move_root(const LocomotionStep& step) override;
    void describe_pose(const LocomotionStep& step, PoseJob& job) override;
    bool is_standing() const override;
    void transfer(StateArchive& archive, Saved part) override;

private:
    BodyControls asked_of_body(const LocomotionStep& step, const Vec3& velocity);
    float urge_to_step(const LocomotionStep& step, const BodyControls& asked);
    static float wanted_tempo(const BodyControls& asked);
    float pace() const { return tempo_.value() * fit_.haste() * shuffle_.hurry(); }
    PoseStream::Units vary(const LocomotionStep& step);
    void read_stride(const LocomotionStep& step, std::span<const float> channels);
    RootStep root_step(const LocomotionStep& step, std::span<const float> channels) const;

    PoseStream poses_;
    float lead_ = 0;         // of the network's newest frame over the character, in the network's steps
    Eased tempo_{1};         // how much faster than the game's the network's time runs
    Vec3 last_velocity_{0};  // in the frame of the root
    Eased push_left_, push_forward_, turn_push_;
    float last_turn_rate_ = 0;
    float urge_seconds_ = 0;  // until a foot may be asked to lift again
    bool urges_left_ = false;
    LandingDip dip_;
    StrideFit fit_;
    Shuffle shuffle_;
    float stepping_ = 1;
    float phase_ = 0;
    float own_cadence_ = 1;  // cycles in a second of the network's time
    Eased rest_, strolling_{1};
    SlowNoise<PoseBasis::kIdleUnits> idle_noise_;

    // Within a step.
    BodyControls controls_;
    const float* channels_ = nullptr;
};

}  // namespace saunter::core
