#pragma once

#include <glm/vec2.hpp>

#include "clips/clip.hpp"

namespace saunter::sdk {

/// From the image's top left corner: right, then down.
using Pixel = glm::vec2;

/// A still pinhole with no roll or distortion, in the runtime's space.
class Camera {
public:
    static constexpr float kNearest = 0.05F;  // metres; anything nearer, or behind, is projected as if it were here

    /// `focal` is in pixels, and `target` appears at `centre`.
    Camera(const Vec3& position, const Vec3& target, float focal, const Pixel& centre)
        : position_(position),
          forward_(core::direction_or(target - position, -core::kForward)),
          right_(core::direction_or(glm::cross(forward_, core::kUp), core::kLeft)),
          down_(glm::cross(forward_, right_)),
          focal_(focal),
          centre_(centre) {}

    const Vec3& position() const { return position_; }
    float pixels_per_metre(const Vec3& point) const {
        return focal_ / std::max(glm::dot(point - position_, forward_), kNearest);
    }
    Pixel project(const Vec3& point) const {
        const Vec3 offset = point - position_;
        return centre_ + Pixel(glm::dot(offset, right_), glm::dot(offset, down_)) * pixels_per_metre(point);
    }
    /// The unit direction in which a pixel looks.
    Vec3 ray(const Pixel& pixel) const {
        return glm::normalize(forward_ * focal_ + right_ * (pixel.x - centre_.x) + down_ * (pixel.y - centre_.y));
    }

private:
    Vec3 position_, forward_, right_, down_;
    float focal_;
    Pixel centre_;
};

}  // namespace saunter::sdk
