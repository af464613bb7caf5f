#pragma once

#include <glm/mat4x4.hpp>

#include "session/commands.hpp"
#include "session/ground.hpp"

namespace saunter::viewer {

/// Orbits a point that trails the character, so that the view does not bob with each step.
class Camera {
public:
    void set_orbit(const Orbit& orbit);
    const Orbit& orbit() const { return orbit_; }

    /// `spot` is on the ground under the subject. A subject that has jumped far away is cut to.
    void follow(const Vec3& spot, float subject_height, const Ground& ground, float dt);

    const Vec3& focus() const { return focus_; }
    float subject_height() const { return subject_height_; }
    Vec3 eye() const;
    glm::mat4 view_projection(float aspect) const;
    /// The unit ray from the eye through a point of the picture, whose x and y run from -1 to 1, y upwards.
    Vec3 ray(Vec2 point, float aspect) const;
    /// The world heading of a stick pushed this way, x to the right and y away from the viewer.
    float heading_of_stick(Vec2 stick) const;
    /// The heading from `spot` to where a ray from the eye comes down to its height, or else to the horizon.
    float heading_to(const Vec3& ray, const Vec3& spot) const;

private:
    Orbit orbit_;
    Ground ground_;
    Vec3 lead_{0};  // the first of two smoothing stages
    Vec3 focus_{0};
    float subject_height_ = 0;
};

}  // namespace saunter::viewer
