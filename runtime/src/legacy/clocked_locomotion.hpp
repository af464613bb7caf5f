#pragma once

#include "legacy/gait_planner.hpp"
#include "legacy/idle_motion.hpp"
#include "locomotion/body_locomotion.hpp"

namespace saunter::core {

/// Moves a character of a format 2 model, whose network is told where in the stride it is. Its root turns with the
/// hips.
class ClockedLocomotion final : public BodyLocomotion {
public:
    explicit ClockedLocomotion(const FootRig& rig) : BodyLocomotion(rig) {}

    int restart(const LocomotionStep& step) override;
    bool can_skip_frames(const ModelData& /*model*/, const StyleMix& styles) const override {
        return styles.gait_share() > 0;
    }
    void plan(const LocomotionStep& step, int last_span) override;
    bool write_controls(const LocomotionStep& step, int steps_taken, std::span<float> controls) override;
    RootMove move_root(const LocomotionStep& step) override;
    void describe_pose(const LocomotionStep& step, PoseJob& job) override;
    bool is_standing() const override { return planner_.is_standing(); }
    void transfer(StateArchive& archive, Saved part) override;

private:
    RootStep root_step(const LocomotionStep& step, const RootStep& predicted);

    GaitPlanner planner_;
    IdleMotion idle_;

    // From write_controls() to move_root().
    RootStep planned_;
    float stepping_ = 0;
    float air_ = 0;
};

}  // namespace saunter::core
