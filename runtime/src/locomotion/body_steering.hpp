#pragma once

#include "locomotion/locomotion.hpp"
#include "pose/placement.hpp"

namespace saunter::core {

/// Turns the host's command into a smooth velocity and facing, for a model with moves. It moves a guide exactly so, and
/// the root keeps near the guide. Everything is in the world, at the model's size.
class BodySteering {
public:
    /// What the present blend of styles can do, for kStandardLeg.
    struct Abilities {
        Gait gait;
        MoveSet moves;
        bool may_run = true;
        float agility = 0;
        float size = 1;  // the model's leg over kStandardLeg

        /// At this angle from the facing.
        float top_speed(float direction) const;
        float top_turn_rate() const;
    };

    void steer(const Vec3& velocity);
    void move(const Vec3& velocity, float facing);
    void drive(float speed, float turn_rate);
    void walk_to(const glm::dvec3& point, float speed);
    void follow(const HostBody& host);

    /// At the origin, going its natural way at this velocity.
    void restart(const Vec3& velocity);
    /// Carries it along as `from` goes to `to`.
    void carry(const Placement& from, const Placement& to);
    void teleport(const Placement& guide);

    /// Advances the guide by one step.
    void plan(const Abilities& abilities, float dt);
    /// For when the root does not keep to the guide.
    void place_guide(const Placement& place) { guide_ = place; }

    /// Its heading is the facing. While it follows a host, its height is the host's.
    const Placement& guide() const { return guide_; }
    const Vec3& velocity() const { return velocity_; }
    const Vec3& wanted_velocity() const { return wanted_velocity_; }
    bool wants_to_move() const { return wants_to_move_; }
    bool is_following() const { return mode_ == Mode::kFollow; }
    bool is_airborne() const { return is_following() && is_airborne_; }
    /// Whether the root must be where the guide is, with no room for a style to stagger.
    bool is_exact() const { return mode_ == Mode::kFollow || mode_ == Mode::kPoint; }

    void transfer(auto& archive) {
        archive.within(mode_, Mode::kRates, Mode::kFollow);
        archive(arrived_, wants_to_move_, is_airborne_, air_seconds_);
        archive.far(command_speed_), archive.any(command_turn_rate_);
        archive(command_velocity_, command_facing_, command_point_, guide_, velocity_, acceleration_, wanted_velocity_,
                turn_rate_);
    }

private:
    enum class Mode { kRates, kDirection, kMove, kPoint, kFollow };

    void pursue_command(const Abilities& abilities, float dt);
    void track_host(const Abilities& abilities, float dt);
    Vec3 velocity_to_point(float speed, float braking, float lag);
    void turn_to(float facing, float top_rate, float lag, float dt);

    Mode mode_ = Mode::kRates;
    bool arrived_ = false;
    bool wants_to_move_ = true;
    bool is_airborne_ = false;
    float air_seconds_ = -1;  // since the host left the ground; negative while it is on it
    float command_speed_ = SAUNTER_NATURAL_SPEED;
    float command_turn_rate_ = 0;
    Vec3 command_velocity_{0};
    float command_facing_ = 0;
    glm::dvec3 command_point_{0};

    Placement guide_;
    Vec3 velocity_{0};
    Vec3 acceleration_{0};
    Vec3 wanted_velocity_{0};
    Eased turn_rate_;
};

}  // namespace saunter::core
