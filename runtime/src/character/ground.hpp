#pragma once

#include "character/placement.hpp"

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

    /// Where the host has no ground, or gives nonsense, it is level with the root.
    Point under(const Placement& root, const Vec3& local) const {
        float height = 0;
        saunter_vec3 normal = to_c(kUp);
        if (is_level() || function_(user_, to_c(Vec3(root.to_world(local)) * scale_), &height, &normal) == 0 ||
            !(std::abs(height) < 1e7F)) {
            return {};
        }
        Vec3 up = about_up(-root.heading) * direction_or(from_c(normal), kUp);
        if (!(up.y > kSteepest)) up = kUp;
        return {static_cast<float>(height / scale_ - root.position.y), up};
    }

private:
    static constexpr float kSteepest = 0.7F;  // the cosine of 45 degrees; steeper is a wall or a step's edge

    saunter_ground_fn function_ = nullptr;
    void* user_ = nullptr;
    float scale_ = 1;
};

}  // namespace saunter::core
