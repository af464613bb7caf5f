// Rigid transforms, and the few rotation helpers that GLM lacks.
#pragma once

#include <saunter/saunter.h>

#include <algorithm>
#include <cmath>
#include <glm/ext/quaternion_float.hpp>
#include <glm/geometric.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/vec3.hpp>

#include "pose/real.hpp"

namespace saunter::core {

using Vec3 = glm::vec3;
using Quat = glm::quat;  // its constructor takes w first

inline constexpr Vec3 kLeft{1, 0, 0};
inline constexpr Vec3 kUp{0, 1, 0};
inline constexpr Vec3 kForward{0, 0, 1};
inline constexpr Quat kNoRotation{1, 0, 0, 0};

struct Transform {
    Vec3 translation{0};
    Quat rotation = kNoRotation;
};

inline Vec3 operator*(const Transform& frame, const Vec3& point) { return frame.translation + frame.rotation * point; }
inline Transform operator*(const Transform& parent, const Transform& child) {
    return {parent * child.translation, parent.rotation * child.rotation};
}
inline Transform inverse(const Transform& frame) {
    const Quat back = glm::conjugate(frame.rotation);
    return {back * -frame.translation, back};
}

inline Transform turned_about(const Transform& frame, const Vec3& centre, const Quat& turn) {
    return {centre + turn * (frame.translation - centre), turn * frame.rotation};
}

/// Normalised linear blend along the shorter arc.
inline Quat blend(const Quat& from, const Quat& to, float share) {
    return glm::normalize(from * (1 - share) + to * (glm::dot(from, to) < 0 ? -share : share));
}
inline Transform blend(const Transform& from, const Transform& to, float share) {
    return {glm::mix(from.translation, to.translation, share), blend(from.rotation, to.rotation, share)};
}

inline Vec3 direction_or(const Vec3& vector, const Vec3& fallback) {
    const float length = glm::length(vector);
    return length > 1e-7F ? vector / length : fallback;
}
inline Vec3 on_ground(const Vec3& vector) { return {vector.x, 0, vector.z}; }
inline bool is_finite(const Vec3& v) { return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z); }

/// The exponential map: a turn of |vector| radians about it.
inline Quat from_exp_map(const Vec3& vector) {
    const float angle = glm::length(vector);
    return {std::cos(angle / 2), vector * (angle > 1e-6F ? std::sin(angle / 2) / angle : 0.5F)};
}
/// The shortest vector that maps to this rotation.
inline Vec3 to_exp_map(const Quat& rotation) {
    const Vec3 axis = Vec3(rotation.x, rotation.y, rotation.z) * (rotation.w < 0 ? -1.0F : 1.0F);
    const float sine = glm::length(axis);
    return axis * (sine > 1e-7F ? 2 * std::atan2(sine, std::abs(rotation.w)) / sine : 2.0F);
}

/// The shortest rotation that takes one unit vector to another.
inline Quat rotation_between(const Vec3& from, const Vec3& to) {
    const float w = 1 + glm::dot(from, to);
    if (w < 1e-6F) return {0, direction_or(glm::cross(from, kLeft), glm::cross(from, kUp))};
    return glm::normalize(Quat(w, glm::cross(from, to)));
}

inline Quat about_up(float heading) { return {std::cos(heading / 2), 0, std::sin(heading / 2), 0}; }
inline float heading_of(const Vec3& direction) { return std::atan2(direction.x, direction.z); }
/// The part of a rotation that is about Y. What remains tilts about a level axis.
inline float twist_about_up(const Quat& q) { return q.w < 0 ? 2 * std::atan2(-q.y, -q.w) : 2 * std::atan2(q.y, q.w); }

inline Vec3 from_c(const saunter_vec3& v) { return {v.x, v.y, v.z}; }
inline Transform from_c(const saunter_transform& t) {
    return {from_c(t.translation), Quat(t.rotation.w, t.rotation.x, t.rotation.y, t.rotation.z)};
}
inline saunter_vec3 to_c(const Vec3& v) { return {v.x, v.y, v.z}; }
inline saunter_transform to_c(const Transform& t) {
    return {to_c(t.translation), {t.rotation.x, t.rotation.y, t.rotation.z, t.rotation.w}};
}

}  // namespace saunter::core
