// A game's character controller, for a character to follow.
#pragma once

#include <functional>
#include <saunter/saunter.hpp>

#include "pose/math.hpp"

namespace saunter::test {

/// It accelerates and turns as hard as games' capsules do, falls, and ticks at its own rate.
struct Capsule {
    static constexpr float kGravity = 9.81F;
    static constexpr float kStepHeight = 0.3F;  // it walks down this far without falling

    float tick = 1.0F / 50;
    float acceleration = 10;  // m/s^2
    float turn_rate = 7.85F;  // rad/s: 450 degrees
    std::function<float(const core::Vec3&)> floor = [](const core::Vec3&) { return 0.0F; };
    core::Vec3 wanted{0};
    float wanted_facing = 0;

    core::Vec3 position{0};
    core::Vec3 velocity{0};
    float facing = 0;
    bool is_airborne = false;
    float owed = 0;  // seconds

    void jump(float speed) {
        if (!is_airborne) velocity.y = speed, is_airborne = true;
    }

    saunter_body advance(float dt) {
        for (owed += dt; owed >= tick - 1e-5F; owed -= tick) {
            const core::Vec3 change = wanted - core::on_ground(velocity);
            velocity += change * std::min(1.0F, acceleration * tick / std::max(glm::length(change), 1e-9F));
            facing = core::wrap_angle(
                facing + std::clamp(core::wrap_angle(wanted_facing - facing), -turn_rate * tick, turn_rate * tick));
            if (is_airborne) velocity.y -= kGravity * tick;
            position += velocity * tick;
            is_airborne = position.y - floor(position) > (is_airborne ? 0 : kStepHeight);
            if (!is_airborne) position.y = floor(position), velocity.y = 0;
        }
        return {sizeof(saunter_body), core::to_c(position), core::to_c(velocity), facing, is_airborne ? 1 : 0};
    }

    /// A saunter_ground_fn, whose user is the capsule.
    static int32_t ground(void* user, saunter_vec3 point, float* height, saunter_vec3* /*normal*/) {
        *height = static_cast<const Capsule*>(user)->floor(core::from_c(point));
        return 1;
    }
};

}  // namespace saunter::test
