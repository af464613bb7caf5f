#pragma once

#include "feet/ground.hpp"
#include "pose/eased.hpp"
#include "pose/foot.hpp"

namespace saunter::core {

/// Carries one foot, animated over a level floor, onto the host's ground. All of it is in the root frame.
class GroundFit {
public:
    /// `step` is how the root moved since the last call.
    Transform apply(const Foot& foot, Transform ankle, float contact, const Placement& root, const RootStep& step,
                    const Ground& ground, float dt);

    /// The lower of the ground under the foot and the ground where it will land.
    float lowest_ground() const { return lowest_ground_; }

    void transfer(auto& archive) {
        archive(started_), archive.far(last_centre_), archive.far(height_), archive.far(shift_);
        archive(landing_shift_, climb_left_);
        archive.within(normal_.x, -1.0F, 1.0F), archive.within(normal_.y, 0.5F, 1.001F),
            archive.within(normal_.z, -1.0F, 1.0F);
        archive.far(lowest_ground_), archive.far(air_seconds_), archive.far(last_air_seconds_);
        archive(saw_lift_off_, last_landing_);
    }

private:
    float seconds_to_landing() const { return max(last_air_seconds_ - air_seconds_, 0.0F); }
    /// From the ball to where it should land, if this swing is like the last.
    Vec3 way_to_landing(const Vec3& ball, float contact, const Vec3& root_velocity, float dt);

    bool started_ = false;
    Vec3 last_centre_{0};
    Eased height_;

    Eased shift_;  // forward
    float landing_shift_ = 0;
    float climb_left_ = 0;
    Vec3 normal_ = kUp;
    float lowest_ground_ = 0;

    float air_seconds_ = 0;
    float last_air_seconds_ = 0;  // 0 until it has seen a whole swing
    bool saw_lift_off_ = false;
    Vec3 last_landing_{0};
};

}  // namespace saunter::core
