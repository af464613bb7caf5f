// Who is moving, apart from what the legs are doing. With it, any style can borrow any other's frames.
#pragma once

#include "realtime/body.hpp"

namespace saunter::sdk {

/// A style's typical stride.
struct Manner {
    static constexpr int kBins = 16;  // round the cycle

    /// From frames of one move, which hold at least a cycle.
    static Manner of_strides(std::span<const Motion> strides, float cadence);
    /// For a style with no gait: only the posture.
    static Manner of_frames(std::span<const Motion> motions);
    static Manner between(const Manner& from, const Manner& to, float share);

    /// row += scale * the swing at this phase, in cycles
    void add_swing(float phase, float scale, std::span<float> row) const;

    Signal posture;     // the mean row
    Matrix swing;       // what each part of the cycle adds to it
    Vec3 velocity{0};   // m/s for core::kStandardLeg
    float cadence = 1;  // cycles a second
};

/// Moves frames from one manner into another: its posture, arm swing, track and rhythm. Both must outlive it.
class Lending {
public:
    /// With `is_twin`, `from` is the mirror image of `to`. The steps are carried too, so that a limp keeps its side.
    Lending(const Body& body, const Manner& from, const Manner& to, bool is_twin);

    void apply(const BodyControls& controls, std::span<float> row) const;
    /// How much quicker the borrower steps than the lender, at a speed at which both walk.
    float rhythm() const { return rhythm_; }

private:
    const Manner* from_;
    const Manner* to_;
    float rhythm_;
    // A frame becomes offset + gain * frame, plus a share of the swings' difference.
    Signal offset_, gain_;
    Manner above_, below_;  // that difference, above the hips and for the feet
};

}  // namespace saunter::sdk
