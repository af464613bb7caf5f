// The second half of retargeting: placing the pelvis, and putting the target's feet where the source's are.
#pragma once

#include "retarget/figure.hpp"

namespace saunter::core {

class Footing {
public:
    Footing(const Figure& source, const Figure& target);

    float scale() const { return scale_; }

    /// `local` and `world` are the target's pose as RotationTransfer left it. Only `local` is updated.
    void apply(const Skeleton& target, std::span<const Transform> source_world, std::span<Transform> local,
               std::span<const Transform> world) const;

private:
    struct FootPair {
        Foot source;
        Foot target;
        float leg_length = 0;  // the target's, as are the lengths below
        Vec3 extra_sole{0};    // from heel to ball on a flat foot, beyond the source's scaled sole
        float extra_width = 0;
        float toe_length = 0;  // 0 if the toes cannot bend
        Quat toe_flat = kNoRotation;
    };

    Vec3 place_ball(const FootPair& foot, const Transform& source_ankle) const;

    std::vector<FootPair> feet_;
    int pelvis_;
    float scale_ = 1;
    Vec3 hip_offset_{0};  // makes up for the difference in ankle height and foot length
};

}  // namespace saunter::core
