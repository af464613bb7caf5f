#pragma once

#include "pose/real.hpp"

namespace saunter::core {

/// How far a landing presses the hips down, in metres for kStandardLeg. A game's falls are harder than any capture's.
class LandingDip {
public:
    /// `speed` is downwards, in m/s.
    void land(float speed) { rate_ = softly_limited(speed, kHardestImpact); }

    float advance(float dt) {
        if (depth_ == 0 && rate_ == 0) return 0;
        // A critically damped spring, solved exactly.
        const float growth = rate_ + kStiffness * depth_;
        const float decay = exponential(-kStiffness * dt);
        depth_ = (depth_ + growth * dt) * decay;
        rate_ = (rate_ - kStiffness * growth * dt) * decay;
        if (abs(depth_) + abs(rate_) < 1e-4F) depth_ = rate_ = 0;
        return depth_;
    }

    void transfer(auto& archive) { archive(depth_, rate_); }

private:
    static constexpr float kHardestImpact = 8;  // m/s: the dip levels off here, near a full squat
    static constexpr float kStiffness = 10;     // 1/s: deepest after 0.1 s, and gone in 0.5 s, as captured landings are

    float depth_ = 0;
    float rate_ = 0;
};

}  // namespace saunter::core
