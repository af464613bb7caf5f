#pragma once

#include "pose/placement.hpp"

namespace saunter::core {

/// The host's ground, in the root frame and at the model's size.
class Ground {
public:
    struct Point {
        float height = 0;
        Vec3 normal = kUp;
    };

    Ground() = default;
    Ground(saunter_ground_fn function, void* user, float scale) : function_(function), user_(user), scale_(scale) {}

    bool is_level() const { return function_ == nullptr; }

    /// Where the host has no ground, gives nonsense or throws, it is level with the root. A normal whose y is under
    /// `steepest` is a wall's or a step's edge's, and is taken as straight up.
    Point under(const Placement& root, const Vec3& local, float steepest = 0.7F) const;

private:
    saunter_ground_fn function_ = nullptr;
    void* user_ = nullptr;
    float scale_ = 1;
};

}  // namespace saunter::core
