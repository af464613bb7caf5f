#pragma once

#include "locomotion/locomotion.hpp"

namespace saunter::core {

/// Turns the frames of a network that keeps its own time into PoseChannels, at any moment between the newest two.
class PoseStream {
public:
    /// How much of each of a style's rows to add, after its posture.
    using Units = std::array<float, PoseBasis::kStyleRows - 1>;

    PoseStream(const PoseBasis& basis, Scratch& scratch);

    /// From the newest two frames of the history.
    void restart(const LocomotionStep& step);
    /// Takes in the newest frame of the history.
    void push(const LocomotionStep& step, const Units& units);
    /// `lead` is in steps of the network back from its newest frame, from 0 to 1. Valid until the next call of any
    /// kind.
    std::span<float> sample(float lead);
    /// Moves the history towards the joints that the host has clamped, so that the network moves the others to suit.
    void feed_clamps(const LocomotionStep& step);

    void transfer(StateArchive& archive);

private:
    static constexpr int kKept = 3;  // a parabola through three frames has no corner at the middle one

    void decode(const LocomotionStep& step, std::span<const float> features, const Units& units);

    Rows frames_;  // the kept ones, oldest first
    Rows spare_;   // two
};

}  // namespace saunter::core
