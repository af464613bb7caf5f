#include "feet/ground.hpp"

namespace saunter::core {

Ground::Point Ground::under(const Placement& root, const Vec3& local, float steepest) const {
    float height = 0;
    saunter_vec3 normal = to_c(kUp);
    try {
        if (is_level() || function_(user_, to_c(Vec3(root.to_world(local)) * scale_), &height, &normal) == 0) return {};
    } catch (...) {
        return {};
    }
    if (!(abs(height) < 1e7F)) return {};
    Vec3 up = turned(direction_or(from_c(normal), kUp), -root.heading);
    if (!(up.y > steepest)) up = kUp;
    return {static_cast<float>(height / scale_ - root.position.y), up};
}

}  // namespace saunter::core
