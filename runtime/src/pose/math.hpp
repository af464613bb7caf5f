// Rigid transforms, and the few rotation helpers that GLM lacks. Real is a float or a vector of them: see real.hpp.
#pragma once

#include <saunter/saunter.h>

#include <glm/ext/quaternion_float.hpp>
#include <glm/geometric.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/vec3.hpp>

#include "pose/real.hpp"

namespace saunter::core {

template <class Real>
using Vec3Of = glm::vec<3, Real>;
template <class Real>
using QuatOf = glm::qua<Real>;  // its constructor takes w first
using Vec3 = Vec3Of<float>;
using Quat = QuatOf<float>;

inline constexpr Vec3 kLeft{1, 0, 0};
inline constexpr Vec3 kUp{0, 1, 0};
inline constexpr Vec3 kForward{0, 0, 1};
inline constexpr Quat kNoRotation{1, 0, 0, 0};

template <class Real>
struct TransformOf {
    Vec3Of<Real> translation{Real(0)};
    QuatOf<Real> rotation{Real(1), Real(0), Real(0), Real(0)};

    friend Vec3Of<Real> operator*(const TransformOf& frame, const Vec3Of<Real>& point) {
        return frame.translation + frame.rotation * point;
    }
    friend TransformOf operator*(const TransformOf& parent, const TransformOf& child) {
        return {parent * child.translation, parent.rotation * child.rotation};
    }
};
using Transform = TransformOf<float>;

template <class Condition, RealType Real>
Vec3Of<Real> choose(Condition condition, const Vec3Of<Real>& a, const Vec3Of<Real>& b) {
    return {choose(condition, a.x, b.x), choose(condition, a.y, b.y), choose(condition, a.z, b.z)};
}
template <class Condition, RealType Real>
QuatOf<Real> choose(Condition condition, const QuatOf<Real>& a, const QuatOf<Real>& b) {
    return {choose(condition, a.w, b.w), choose(condition, a.x, b.x), choose(condition, a.y, b.y),
            choose(condition, a.z, b.z)};
}

template <RealType Real = float>
TransformOf<Real> inverse(const TransformOf<Real>& frame) {
    const QuatOf<Real> back = glm::conjugate(frame.rotation);
    return {back * -frame.translation, back};
}

template <RealType Real = float>
TransformOf<Real> turned_about(const TransformOf<Real>& frame, const Vec3Of<Real>& centre, const QuatOf<Real>& turn) {
    return {centre + turn * (frame.translation - centre), turn * frame.rotation};
}

template <RealType Real>
QuatOf<Real> normalised(const QuatOf<Real>& q) {
    return q * (1.0F / sqrt(max(glm::dot(q, q), Real(1e-30F))));
}

/// Normalised linear blend along the shorter arc.
template <RealType Real = float>
QuatOf<Real> blend(const QuatOf<Real>& from, const QuatOf<Real>& to, Like<Real> share) {
    return normalised(from * (1.0F - share) + to * choose(glm::dot(from, to) < 0.0F, -share, share));
}
template <RealType Real = float>
TransformOf<Real> blend(const TransformOf<Real>& from, const TransformOf<Real>& to, Like<Real> share) {
    return {glm::mix(from.translation, to.translation, share), blend(from.rotation, to.rotation, share)};
}

template <RealType Real = float>
Vec3Of<Real> direction_or(const Vec3Of<Real>& vector, const Like<Vec3Of<Real>>& fallback) {
    const Real length = glm::length(vector);
    return choose(length > 1e-7F, vector * (1.0F / max(length, Real(1e-7F))), fallback);
}
template <RealType Real = float>
Vec3Of<Real> on_ground(const Vec3Of<Real>& vector) {
    return {vector.x, Real(0), vector.z};
}
/// The part that is square to the unit vector `axis`.
template <RealType Real>
Vec3Of<Real> across(const Vec3Of<Real>& vector, const Vec3Of<Real>& axis) {
    return vector - axis * glm::dot(vector, axis);
}
/// `length` is positive.
template <RealType Real = float>
Vec3Of<Real> no_longer_than(const Vec3Of<Real>& vector, Like<Real> length) {
    return vector * (length / max(length, glm::length(vector)));
}
/// With no square root for a branch to wait for.
inline bool is_longer_than(const Vec3& vector, float length) { return glm::dot(vector, vector) > length * length; }
inline bool is_finite(const Vec3& v) { return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z); }

/// `axis` is a unit vector.
template <RealType Real = float>
QuatOf<Real> about(const Vec3Of<Real>& axis, Like<Real> angle) {
    const auto half = sine_cosine(angle * 0.5F);
    return {half.cosine, axis * half.sine};
}
/// The exponential map: a turn of |vector| radians about it.
template <RealType Real = float>
QuatOf<Real> from_exp_map(const Vec3Of<Real>& vector) {
    const Real angle = max(glm::length(vector), Real(1e-6F));
    const auto half = sine_cosine(angle * 0.5F);
    return {half.cosine, vector * (half.sine / angle)};
}
/// The shortest vector that maps to this rotation.
inline Vec3 to_exp_map(const Quat& rotation) {
    const Vec3 axis = Vec3(rotation.x, rotation.y, rotation.z) * (rotation.w < 0 ? -1.0F : 1.0F);
    const float sine = glm::length(axis);
    return axis * (sine > 1e-7F ? 2 * arc_tangent(sine, abs(rotation.w)) / sine : 2.0F);
}

/// The shortest rotation that takes one unit vector to another.
template <RealType Real = float>
QuatOf<Real> rotation_between(const Vec3Of<Real>& from, const Vec3Of<Real>& to) {
    const Real w = 1.0F + glm::dot(from, to);
    const Vec3Of<Real> square =
        choose(abs(from.x) < 0.9F, Vec3Of<Real>(Real(0), from.z, -from.y), Vec3Of<Real>(-from.z, Real(0), from.x));
    return normalised(choose(w < 1e-6F, QuatOf<Real>(Real(0), square), QuatOf<Real>(w, glm::cross(from, to))));
}

template <RealType Real>
QuatOf<Real> about_up(Real heading) {
    const auto half = sine_cosine(heading * 0.5F);
    return {half.cosine, Real(0), half.sine, Real(0)};
}
inline Quat about_up(float heading) { return about_up<float>(heading); }
/// The same as about_up(heading) * vector, in a fraction of the work.
inline Vec3 turned(const Vec3& vector, const SineCosine<float>& turn) {
    return {turn.cosine * vector.x + turn.sine * vector.z, vector.y, turn.cosine * vector.z - turn.sine * vector.x};
}
inline Vec3 turned(const Vec3& vector, float heading) { return turned(vector, sine_cosine(heading)); }
inline float heading_of(const Vec3& direction) { return arc_tangent(direction.x, direction.z); }
/// The part of a rotation that is about Y. What remains tilts about a level axis.
template <RealType Real = float>
Real twist_about_up(const QuatOf<Real>& q) {
    return 2.0F * arc_tangent(choose(q.w < 0.0F, -q.y, q.y), abs(q.w));
}

inline Vec3 from_c(const saunter_vec3& v) { return {v.x, v.y, v.z}; }
inline Transform from_c(const saunter_transform& t) {
    return {from_c(t.translation), Quat(t.rotation.w, t.rotation.x, t.rotation.y, t.rotation.z)};
}
inline saunter_vec3 to_c(const Vec3& v) { return {v.x, v.y, v.z}; }
inline saunter_transform to_c(const Transform& t) {
    return {to_c(t.translation), {t.rotation.x, t.rotation.y, t.rotation.z, t.rotation.w}};
}

}  // namespace saunter::core
