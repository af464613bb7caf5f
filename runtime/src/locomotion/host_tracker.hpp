#pragma once

#include <optional>

#include "locomotion/locomotion.hpp"
#include "pose/eased.hpp"

namespace saunter::core {

/// Makes smooth motion of a host's reports of its body. Physics often ticks less often than the game draws, so the body
/// seems to stand still for an update or two and then to jump. Where it goes counts for more than the velocity that it
/// reports, which against a wall is often only the stick's.
class HostTracker {
public:
    /// Starts afresh from a body that is here, at this velocity.
    void restart(const Placement& place, const Vec3& velocity);
    /// With no velocity, the heading is not taken as a facing either: see HostBody.
    void report(const Placement& place, const std::optional<Vec3>& velocity, bool is_airborne);
    /// Once an update, after any report.
    void advance(float dt);
    /// Forgets the motion that it had before its last report.
    void come_to_rest() { speed_x_ = speed_z_ = told_x_ = told_z_ = Eased(0); }
    void carry(const Placement& from, const Placement& to);

    /// As it was last reported.
    const Placement& place() const { return place_; }
    /// Whether it was last reported to be standing on the ground.
    bool is_at_rest() const { return knows_velocity_ && !is_airborne_ && glm::length(velocity_) < kRestingSpeed; }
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
        archive.since(3, told_x_), archive.since(3, told_z_);
        if (archive.version < 3 && archive.restores()) told_x_ = speed_x_, told_z_ = speed_z_;
    }

private:
    static constexpr float kRestingSpeed = 0.1F;  // m/s

    /// Seconds that the body may stay put, and still be taken to be between two ticks.
    float patience() const;
    void see(const Vec3& moved, float seconds);
    Vec3 seen_velocity() const { return {speed_x_.value(), 0, speed_z_.value()}; }
    Vec3 believed_velocity() const;

    Placement place_;
    glm::dvec3 last_position_{0};
    Vec3 velocity_{0};
    Eased speed_x_, speed_z_;  // as its places show it
    Eased told_x_, told_z_;    // as it was reported, with the same lag
    bool knows_velocity_ = false;
    bool is_airborne_ = false;
    float age_ = 0;    // seconds since the position changed
    float early_ = 0;  // by how much a tick usually outlasts an update
};

}  // namespace saunter::core
