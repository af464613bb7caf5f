#pragma once

#include "legacy/gait_planner.hpp"
#include "model/random.hpp"

namespace saunter::sdk {

/// Moves a body as players and games do, from a stroll to a capsule that reverses at full tilt, aims elsewhere and
/// jumps. Everything is for core::kStandardLeg.
class RandomPlayer {
public:
    RandomPlayer(const core::Gait& gait, const core::MoveSet& moves, core::Random& random);

    /// The next step's motion, for hips that have this heading in the world.
    core::GaitPlanner::Input advance(float hips, float dt);
    /// In the world, where it starts out facing +Z.
    const core::Vec3& velocity() const { return velocity_; }

private:
    void decide();
    void decide_course();

    core::Gait gait_;
    core::MoveSet moves_;
    core::Random& random_;
    bool is_steady_;
    float top_acceleration_;
    float top_turn_rate_;

    float seconds_left_ = 0;
    float speed_ = 0;
    float direction_ = 0;  // from the wanted facing
    float wanted_facing_ = 0;
    float curve_ = 0;  // rad/s of the wanted facing
    core::GaitPlanner::Input terrain_;

    core::Vec3 velocity_{0};
    core::Eased facing_;
    float air_seconds_left_ = 0;
};

}  // namespace saunter::sdk
