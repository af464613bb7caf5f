#pragma once

#include "legacy/steering.hpp"

namespace saunter::core {

/// Keeps the gait's phase, and decides when the feet start and stop.
class GaitClock {
public:
    struct Feet {
        bool both_down = false;
        float strain = 0;  // see FootLock::strain
    };

    explicit GaitClock(float phase = 0) : phase_(phase) {}

    /// The gait's controls for the next step. `wobble` multiplies the cadence.
    Controls advance(const Gait& gait, float gait_share, const Steering& steering, Feet feet, float wobble, float dt) {
        Controls controls;
        if (!gait.exists()) {
            stepping_ = Eased(0);
            return controls;
        }
        controls.pace = gait_share * steering.speed() / gait.stride_speed;
        controls.turn_rate = gait_share * steering.turn_rate();
        controls.tempo = gait.tempo(steering.speed(), steering.turn_rate()) * wobble;
        const float cycles = gait.cadence * controls.tempo * dt;

        const bool moving = steering.wants_to_move() || controls.pace > kAlmostStopped;
        if (moving || (feet.strain > 1 && is_standing())) {
            // While it stands the phase is hidden, so it can start at the moment when a foot lifts.
            if (is_standing()) phase_ = steering.turn_rate() > 0 ? kFootLifts + 0.5F : kFootLifts;
            walking_ = true;
            closing_cycles_ = moving ? kClosingStep : kTwoSteps;
        } else if (walking_) {
            closing_cycles_ -= cycles;
            walking_ = closing_cycles_ > (feet.both_down && feet.strain < kSettledStrain ? 0 : -kTwoSteps);
        }
        phase_ += cycles;
        phase_ -= std::floor(phase_);
        controls.phase = phase_;
        controls.stepping = gait_share * stepping_.follow(walking_ ? 1 : 0, kSteppingLag, dt);
        return controls;
    }

    bool is_standing() const { return !walking_ && stepping_.value() < 0.05F; }

    void transfer(auto& archive) {
        archive.within(phase_, 0.0F, 1.0F), stepping_.transfer(archive, 0, 1), archive(walking_, closing_cycles_);
    }

private:
    static constexpr float kAlmostStopped = 0.35F;  // of the style's speed: one more step can halt this
    static constexpr float kFootLifts = 0.12F;      // the right one; the left is half a cycle later
    static constexpr float kClosingStep = 0.3F;     // cycles of stepping on the spot that bring the feet together
    static constexpr float kSettledStrain = 0.4F;   // it may stop with its feet held this far out
    static constexpr float kTwoSteps = 0.8F;        // cycles in which both feet lift once

    float phase_;
    Eased stepping_{1};
    bool walking_ = true;
    float closing_cycles_ = kClosingStep;
};

}  // namespace saunter::core
