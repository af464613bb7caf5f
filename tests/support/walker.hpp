// A source for retargeting whose walk is known exactly: each foot rolls over a still heel and then a still ball.
#pragma once

#include "retarget/retargeter.hpp"
#include "support/rigs.hpp"

namespace saunter::test {

class Walker {
public:
    using Pose = std::vector<core::Transform>;

    Walker();

    const Rig& rig() const { return rig_; }
    const Pose& stance() const { return stance_; }
    core::RetargetSource source() const { return {rig_.skeleton, stance_, feet_}; }

    /// Time is in strides, and the pose moves along +Z.
    Pose pose(float time) const;
    static bool heel_is_down(int side, float time);
    static bool ball_is_down(int side, float time);

    /// Turns a joint by a rotation given in the world.
    void turn(Pose& pose, int joint, const core::Quat& rotation) const;

private:
    core::Transform ankle_at(int side, float time) const;

    Rig rig_;
    Pose stance_;
    std::array<core::Foot, 2> feet_;
};

/// The target's world pose.
Walker::Pose retargeted(const core::Retargeter& retargeter, const Walker::Pose& pose);

}  // namespace saunter::test
