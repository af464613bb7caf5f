#pragma once

#include "pose/math.hpp"

namespace saunter::core {

/// The root's movement into a frame, in the root frame of the one before.
struct RootStep {
    Vec3 travel{0};
    float turn = 0;

    Transform transform() const { return {travel, about_up(turn)}; }
};

/// A root frame in the world. The position is double, so that an hour's walk does not coarsen the steps.
struct Placement {
    glm::dvec3 position{0};
    float heading = 0;

    void advance(const RootStep& step) {
        position = to_world(step.travel);
        heading = wrap_angle(heading + step.turn);
    }
    glm::dvec3 to_world(const Vec3& point) const { return position + glm::dvec3(turned(point, heading)); }
    Vec3 to_local(const glm::dvec3& point) const { return turned(Vec3(point - position), -heading); }
    RootStep step_to(const Placement& other) const {
        return {to_local(other.position), wrap_angle(other.heading - heading)};
    }
    /// Where this goes, if it is carried along as `from` goes to `to`.
    Placement carried(const Placement& from, Placement to) const {
        to.advance(from.step_to(*this));
        return to;
    }

    void transfer(auto& archive) { archive(position, heading); }
};

inline Placement blend(const Placement& from, const Placement& to, float share) {
    return {from.position + (to.position - from.position) * static_cast<double>(share),
            wrap_angle(from.heading + share * wrap_angle(to.heading - from.heading))};
}

}  // namespace saunter::core
