#include "session/camera.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace saunter::viewer {
namespace {

constexpr float kFieldOfView = 0.6F;  // vertical

}  // namespace

void Camera::set_orbit(const Orbit& orbit) {
    orbit_ = {core::wrap_angle(orbit.heading), std::clamp(orbit.pitch, -0.1F, 1.5F),
              std::clamp(orbit.distance, 0.8F, 80.0F)};
}

void Camera::follow(const Vec3& spot, float subject_height, const Ground& ground, float dt) {
    const Vec3 target = spot + kUp * 0.46F * subject_height;
    if (subject_height != subject_height_ || glm::distance(target, focus_) > 2 * subject_height) {
        lead_ = focus_ = target;
    }
    subject_height_ = subject_height;
    ground_ = ground;
    lead_ = glm::mix(lead_, target, approach(dt, 0.25F));
    // Aiming past the first stage by its own lag keeps a subject at steady speed in the middle of the picture.
    focus_ = glm::mix(focus_, target + (target - lead_), approach(dt, 0.25F));
}

Vec3 Camera::eye() const {
    const Vec3 away = direction_of(orbit_.heading) * std::cos(orbit_.pitch) + kUp * std::sin(orbit_.pitch);
    Vec3 eye = focus_ + away * orbit_.distance * subject_height_;
    eye.y = std::max(eye.y, ground_.at(eye).position.y + 0.1F * subject_height_);
    return eye;
}

glm::mat4 Camera::view_projection(float aspect) const {
    return glm::perspective(kFieldOfView, aspect, 0.1F * subject_height_, 1000.0F) * glm::lookAt(eye(), focus_, kUp);
}

Vec3 Camera::ray(Vec2 point, float aspect) const {
    const Vec3 ahead = glm::normalize(focus_ - eye());
    const Vec3 right = glm::normalize(glm::cross(ahead, kUp));
    const Vec3 offset = right * point.x * aspect + glm::cross(right, ahead) * point.y;
    return glm::normalize(ahead + offset * std::tan(kFieldOfView / 2));
}

float Camera::heading_of_stick(Vec2 stick) const {
    return core::wrap_angle(orbit_.heading + kPi - std::atan2(stick.x, stick.y));
}

float Camera::heading_to(const Vec3& ray, const Vec3& spot) const {
    const Vec3 from = eye() - spot;
    return core::heading_of(ray.y < 0 && from.y > 0 ? ray * from.y - from * ray.y : ray);
}

}  // namespace saunter::viewer
