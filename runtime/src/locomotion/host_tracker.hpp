#pragma once

#include <optional>

#include "locomotion/locomotion.hpp"
#include "pose/eased.hpp"

namespace saunter::core {

/// Makes smooth motion of a host's reports of its body. Physics often ticks less often than the game draws, so the body
/// seems to stand still for an update or two and then to jump.
class HostTracker {
public:
    /// Starts afresh from a body that is here, at this velocity.
    void restart(const Placement& place, const Vec3& velocity);
    /// With no velocity, the heading is not taken as a facing either: see HostBody.
    void report(const Placement& place, const std::optional<Vec3>& velocity, bool is_airborne);
    /// Once an update, after any report.
    void advance(float dt);
    void carry(const Placement& from, const Placement& to);

    /// As it was last reported.
    const Placement& place() const { return place_; }
    /// Its smooth course, this long after the end of the update.
    HostBody body_after(float seconds) const;
    /// Its smooth height now. It runs a tick late, as a guess ahead could be below the floor that it is falling to.
    double height() const;

    /// Version 1 of the saved state has only the place, among the Animator's fields.
    void transfer_place(auto& archive) { archive(place_); }
    void transfer(auto& archive) {
        archive(last_position_, knows_velocity_, is_airborne_);
        archive.far(velocity_), archive.far(speed_x_), archive.far(speed_z_);
        for (float* seconds : {&age_, &early_}) archive.within(*seconds, 0.0F, 1.0F);
    }

private:
    Placement place_;
    glm::dvec3 last_position_{0};
    Vec3 velocity_{0};
    Eased speed_x_, speed_z_;  // the estimate, for a host that gives none
    bool knows_velocity_ = false;
    bool is_airborne_ = false;
    float age_ = 0;    // seconds since the position changed
    float early_ = 0;  // by how much a tick usually outlasts an update
};

}  // namespace saunter::core
