#pragma once

#include <saunter/saunter.h>

#include "session/ground.hpp"

namespace saunter::viewer {

/// A game's character controller, which a model with moves follows. It climbs steps, slides along walls, jumps, falls
/// and rides the platform. It knows nothing of the animation.
class Capsule {
public:
    /// What saunter_character_carry takes.
    struct Ride {
        Vec3 displacement{0};
        float turn = 0;
    };

    Capsule() = default;
    /// On the ground at this point.
    Capsule(const Vec3& position, const Vec3& velocity, float facing);

    /// Does nothing in the air.
    void jump();
    /// Goes along with the platform, as `before` becomes `now`.
    Ride ride(const Ground& before, const Ground& now, float dt);
    void advance(const Ground& ground, const Vec3& wanted_velocity, float wanted_facing, float dt);

    /// Where a foot that reaches for this point can stand: the ground there, or else the last before a wall or a ledge.
    Vec3 footing(const Ground& ground, const Vec3& point) const;
    saunter_body body() const;
    float facing() const { return facing_; }

private:
    void keep_out_of(const Block& block, float level, float dt);
    void meet_ground(const Ground& ground, float level, float dt);

    Vec3 position_{0};
    Vec3 velocity_{0};  // over the ground that it stands on, or last stood on
    Vec3 drift_{0};     // that ground's own level velocity, which it keeps through a jump
    float facing_ = 0;
    bool is_airborne_ = false;
};

}  // namespace saunter::viewer
