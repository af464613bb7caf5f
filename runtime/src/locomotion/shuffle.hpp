#pragma once

#include "locomotion/locomotion.hpp"

namespace saunter::core {

/// A small step that brings a stranded foot back under the body, for when the network keeps both down. It only lifts
/// the foot: the lock then lets go, and the foot returns to where the network has it.
class Shuffle {
public:
    /// Edits a foot's contact and height in a row of PoseChannels. `tempo` quickens the step.
    void advance(const LocomotionStep& step, float tempo, std::span<float> channels) {
        if (!is_stepping()) start_if_stranded(step, channels);
        if (!is_stepping()) return;
        to_come_ = max(to_come_ - tempo * step.dt / kSeconds, 0.0F);
        const float arc = sine_cosine(kPi * to_come_).sine;
        const int side = is_right_ ? 1 : 0;
        channels[PoseChannels::kContacts + side] *= smooth_step(kClear, 0, arc);
        channels[PoseChannels::toe(side) + 1] += kHeight * step.rig.length * arc * arc;
    }
    bool is_stepping() const { return to_come_ > 0; }

    void transfer(StateArchive& archive) { archive(is_right_), archive.within(to_come_, 0.0F, 1.0F); }

private:
    static constexpr float kSeconds = 0.36F;  // as long as a walk's swing
    static constexpr float kHeight = 0.06F;   // of the leg
    static constexpr float kClear = 0.5F;     // of the step's arc, where the foot is wholly off the ground

    void start_if_stranded(const LocomotionStep& step, std::span<const float> channels) {
        if (firm_contact(min(channels[PoseChannels::kContacts], channels[PoseChannels::kContacts + 1])) < 1) return;
        const float left = step.foot_lock.strain(step.rig, 0);
        const float right = step.foot_lock.strain(step.rig, 1);
        if (max(left, right) <= 1) return;
        is_right_ = right > left;
        to_come_ = 1;
    }

    bool is_right_ = false;
    float to_come_ = 0;  // a share of the step
};

}  // namespace saunter::core
