#pragma once

#include "locomotion/locomotion.hpp"

namespace saunter::core {

/// A small step that brings a stranded foot back under the body, for when the network keeps both down. It only lifts
/// the foot: the lock then lets go, and the foot returns to where the network has it.
class Shuffle {
public:
    /// Edits a foot's contact and height in a row of PoseChannels. `tempo` quickens the step.
    void advance(const LocomotionStep& step, float tempo, std::span<float> channels) {
        const float contact = min(channels[PoseChannels::kContacts], channels[PoseChannels::kContacts + 1]);
        const bool is_planted = firm_contact(contact) == 1;
        planted_seconds_ = is_planted ? min(planted_seconds_ + step.dt, kSettled) : 0;
        if (is_planted && !is_stepping()) start_if_stranded(step);
        if (!is_stepping()) return;
        to_come_ = max(to_come_ - tempo * step.dt / kSeconds, 0.0F);
        const float arc = sine_cosine(kPi * to_come_).sine;
        const int side = is_right_ ? 1 : 0;
        channels[PoseChannels::kContacts + side] *= smooth_step(kClear, 0, arc);
        channels[PoseChannels::toe(side) + 1] += kHeight * step.rig.length * arc * arc;
    }
    /// Whether the network has kept both feet down for longer than in any stride.
    bool has_stopped() const { return planted_seconds_ > kStopped; }

    /// After a sudden stop the network takes seconds to bring its feet under it. Its time runs this much faster in the
    /// step, so that the foot lands where it will stay.
    float hurry() const { return has_stopped() ? 1 + kHurry * 4 * to_come_ * (1 - to_come_) : 1; }

    void transfer(StateArchive& archive) { archive(is_right_, planted_seconds_), archive.within(to_come_, 0.0F, 1.0F); }

private:
    static constexpr float kSeconds = 0.36F;  // as long as a walk's swing
    static constexpr float kHeight = 0.06F;   // of the leg
    static constexpr float kHurry = 6;        // at the top of the step
    static constexpr float kClear = 0.5F;     // of the step's arc, where the foot is wholly off the ground

    // A body that has just stopped tidies its feet, and then puts up with more before it moves them again.
    static constexpr float kStopped = 0.4F;  // seconds with both feet down
    static constexpr float kSettled = 1.8F;
    static constexpr float kTidyStrain = 0.55F;
    static constexpr float kSettledStrain = 1.3F;

    bool is_stepping() const { return to_come_ > 0; }
    void start_if_stranded(const LocomotionStep& step) {
        const float most = planted_seconds_ >= kSettled ? kSettledStrain : has_stopped() ? kTidyStrain : 1;
        const float left = step.foot_lock.strain(step.rig, 0);
        const float right = step.foot_lock.strain(step.rig, 1);
        if (max(left, right) <= most) return;
        is_right_ = right > left;
        to_come_ = 1;
    }

    float planted_seconds_ = 0;
    bool is_right_ = false;
    float to_come_ = 0;  // a share of the step
};

}  // namespace saunter::core
