#pragma once

#include "legacy/clocked_controls.hpp"
#include "model/slow_noise.hpp"

namespace saunter::core {

/// The controls that keep a standing character alive: breathing, shifting its weight, and fidgeting.
class IdleMotion {
public:
    IdleMotion() = default;
    explicit IdleMotion(Random& random) : breath_phase_(random.uniform()) {}

    /// `amount` is the variation setting. Breathing goes on without it.
    void advance(MoveControls& controls, float amount, float dt, Random& random) {
        if (controls.stepping == 1) return;
        breath_phase_ += kBreathsASecond * dt;
        if (breath_phase_ >= 1) breath_phase_ -= 1;
        controls.breath = sine_cosine(2 * kPi * breath_phase_).sine;
        const auto [shift, fidget] = noise_.advance(kWanderSeconds, dt, random);
        // People rest on one leg and then move over to the other, rather than hover between them.
        controls.sway = min(amount, 1.0F) * shift / sqrt(kSwayRounding + shift * shift);
        controls.fidget = min(amount, 1.0F) * 0.6F * fidget;
    }

    void transfer(auto& archive) {
        archive.within(breath_phase_, 0.0F, 1.0F);
        archive(noise_);
    }

private:
    static constexpr float kBreathsASecond = 0.27F;  // 16 a minute, as at rest
    static constexpr float kWanderSeconds = 1.1F;    // gives a shift of weight about every six seconds
    static constexpr float kSwayRounding = 0.5F;     // the noise's variance below which the weight is in between

    float breath_phase_ = 0;
    SlowNoise<2> noise_;
};

}  // namespace saunter::core
