#pragma once

#include <optional>

#include "legacy/forward_controls.hpp"
#include "pose/placement.hpp"

namespace saunter::core {

/// For a model with no moves. Turns the host's command into the speed and turn rate that the model is conditioned on,
/// and closes the loop: a guide moves exactly as commanded, and the root is drawn towards it.
class Steering {
public:
    void steer(const Vec3& velocity);
    void drive(float speed, float turn_rate);
    void walk_to(const glm::dvec3& point, float speed);
    /// Where the host's own root is at the coming step, and how it moves.
    void follow(const Placement& host, const Vec3& velocity);

    /// Walking straight on from here at this speed.
    void restart(const Placement& root, float speed);
    void teleport(const Placement& root);
    void carry(const Placement& from, const Placement& to) { guide_ = guide_.carried(from, to); }

    /// Before the model's step. `top_speed` limits the command.
    void plan(const Placement& root, const Gait& gait, float top_speed, float dt);
    /// After it: the model's root movement, corrected. `stepping` fades the movement out as the feet come to rest.
    RootStep correct(const Placement& root, const RootStep& predicted, float stepping, float gait_share, float dt);

    float speed() const { return speed_.value(); }
    float turn_rate() const { return turn_rate_.value(); }
    bool wants_to_move() const { return wants_to_move_; }
    bool has_speed_command() const { return command_speed_ >= 0; }
    bool is_following() const { return mode_ == Mode::kFollow; }
    float wanted_speed() const { return wanted_speed_; }
    Vec3 wanted_velocity() const { return turned(kForward * wanted_speed_, wanted_heading_); }

    void transfer(auto& archive) {
        archive.within(mode_, Mode::kRates, Mode::kFollow);
        archive.any(command_speed_), archive.any(command_turn_rate_);
        archive(command_heading_, command_point_, arrived_);
        archive(guide_, speed_, turn_rate_, wanted_speed_, wanted_heading_, wants_to_move_);
    }

private:
    enum class Mode { kRates, kDirection, kPoint, kFollow };
    struct Goal {
        float speed = 0;
        std::optional<float> heading;  // without one, it turns at the commanded rate
    };

    Goal goal(const Placement& root, float speed);
    Goal goal_to_reach_point(const Placement& root, float speed);

    Mode mode_ = Mode::kRates;
    float command_speed_ = SAUNTER_NATURAL_SPEED;
    float command_turn_rate_ = 0;
    float command_heading_ = 0;
    glm::dvec3 command_point_{0};
    bool arrived_ = false;

    Placement guide_;
    Eased speed_, turn_rate_;
    float wanted_speed_ = 0;
    float wanted_heading_ = 0;
    bool wants_to_move_ = true;
};

}  // namespace saunter::core
