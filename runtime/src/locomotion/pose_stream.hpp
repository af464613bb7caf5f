#pragma once

#include "locomotion/locomotion.hpp"

namespace saunter::core {

/// Turns the frames of a network that keeps its own time into PoseChannels, at any moment between the newest two.
class PoseStream {
public:
    /// How much of each of a style's rows to add, after its posture.
    using Units = std::array<float, PoseBasis::kStyleRows - 1>;

    /// Frames of the history that it reads. A parabola through three has no corner at the middle one.
    static constexpr int kKept = 3;

    /// From the newest two frames of the history.
    void restart(const LocomotionStep& step);
    /// For the frame that the network has just made.
    void push(const Units& units) { units_ = {units_[1], units_[2], units}; }
    /// Into the step's first spare row. `lead` is in steps of the network back from its newest frame, from 0 to 1.
    void sample(const LocomotionStep& step, float lead) const;
    /// Moves the history towards the joints that the host has clamped, so that the network moves the others to suit.
    static void feed_clamps(const LocomotionStep& step);

    void transfer(StateArchive& archive) { archive(units_); }

private:
    std::array<Units, kKept> units_{};  // oldest first
};

}  // namespace saunter::core
