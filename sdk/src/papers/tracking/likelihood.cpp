#include "papers/tracking/likelihood.hpp"

namespace saunter::sdk {

float Reprojection::log_likelihood(int frame, std::span<const Transform> world) const {
    constexpr float kFreedom = 4;  // of Student's distribution
    // In metres. No particle is exactly right, and without this allowance the best would take all the weight.
    constexpr float kTolerance = 0.025F;
    const float pixels_per_metre = camera_.pixels_per_metre(world[0].translation);
    const float variance = noise_ * noise_ + kTolerance * kTolerance * pixels_per_metre * pixels_per_metre;
    // The density's own scale counts, or a pose would gain by coming nearer, where more pixels are allowed.
    const float scale = std::log(variance);
    float total = 0;
    for (const Sighting& seen : frames_[frame]) {
        const Pixel miss = camera_.project(world[seen.joint].translation) - seen.pixel;
        const float squared = std::fmin(glm::dot(miss, miss) / (kFreedom * variance), 1e30F);
        total -= seen.confidence * (scale + (kFreedom + 2) / 2 * std::log(1 + squared));
    }
    return total;
}

Vec3 Reprojection::best_shift(int frame, std::span<const Transform> world) const {
    // Least squares in x and z, on each joint's distance from its sighting's ray.
    double xx = 0, xz = 0, zz = 0;
    glm::dvec3 pull(0);
    for (const Sighting& seen : frames_[frame]) {
        const glm::dvec3 ray = camera_.ray(seen.pixel);
        const glm::dvec3 offset = camera_.position() - world[seen.joint].translation;
        const double weight = seen.confidence;
        pull += weight * (offset - ray * glm::dot(ray, offset));
        xx += weight * (1 - ray.x * ray.x);
        xz -= weight * ray.x * ray.z;
        zz += weight * (1 - ray.z * ray.z);
    }
    const double determinant = xx * zz - xz * xz;
    if (determinant <= 1e-9 * (xx + zz) * (xx + zz)) return Vec3(0);
    return {(zz * pull.x - xz * pull.z) / determinant, 0, (xx * pull.z - xz * pull.x) / determinant};
}

}  // namespace saunter::sdk
