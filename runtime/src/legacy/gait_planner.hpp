#pragma once

#include "legacy/clocked_controls.hpp"
#include "locomotion/landing_dip.hpp"

namespace saunter::core {

/// Decides how the legs carry a moving body: which way the hips point, whether it walks or runs, how quickly it steps,
/// and when the feet start and stop. Format 2 models were trained under this same planner.
class GaitPlanner {
public:
    /// The share of the angle between facing and travel that the hips turn in a strafe. The stride crabs by the rest.
    static constexpr float kHipShare = 0.7F;

    /// In the frame of the hips before this step, and for kStandardLeg, as are the gaits that go with it.
    struct Input {
        Vec3 velocity{0};  // y counts only in the air
        float facing = 0;
        float wanted_speed = 0;  // where the speed is heading, so that the gait can change in time
        bool wants_to_move = false;
        bool is_airborne = false;
        bool may_run = true;
        float wobble = 1;  // multiplies a walk's cadence

        bool both_feet_down = false;
        float strain = 0;  // see FootLock::strain
        float tread = 0;   // these two are of the stairs underfoot, or 0
        float riser = 0;
        float overreach = 0;  // how far the last landing had to be moved on, to be on its tread
        Vec3 slope{0};        // the ground's rise for each metre along x and z
    };

    GaitPlanner() = default;
    /// In mid-stride at this velocity.
    GaitPlanner(const Gait& gait, const MoveSet& moves, const Vec3& velocity, float phase);

    /// The controls for the coming step, but for those of variation and standing. The hips then turn by turn_rate * dt.
    MoveControls advance(const Gait& gait, const MoveSet& moves, const Input& input, float dt);

    bool is_standing() const { return !walking_ && stepping_.value() < kStill; }
    float phase() const { return phase_; }

    void transfer(auto& archive) {
        archive(walking_, running_, backing_, was_airborne_);
        archive.within(phase_, 0.0F, 1.0F);
        archive(closing_cycles_, last_velocity_, dip_);
        for (Eased* share : {&stepping_, &run_, &backward_, &sidestep_, &air_}) share->transfer(archive, 0, 1);
        cadence_.transfer(archive, kLeastCadence / 2, kMostCadence * 2);
        archive(turn_rate_, twist_, lean_forward_, lean_left_, rise_);
    }

private:
    static constexpr float kStill = 0.05F;         // of stepping
    static constexpr float kLeastCadence = 0.05F;  // cycles a second: the model file's own limits
    static constexpr float kMostCadence = 20;

    float hip_error(const MoveSet& moves, const Input& input, float speed);
    void choose_move(const Gait& gait, const Input& input, float speed, MoveControls& controls, float dt);
    float wanted_cadence(const Gait& gait, const MoveSet& moves, const Input& input, const MoveControls& controls,
                         float acceleration) const;
    void advance_clock(const Input& input, bool moving, float cycles);
    void fly_and_land(const Input& input, MoveControls& controls, float dt);

    bool walking_ = false;  // rather than standing
    bool running_ = false;
    bool backing_ = false;  // which end of the hips leads
    bool was_airborne_ = false;
    float phase_ = 0;
    float closing_cycles_ = 0;
    Vec3 last_velocity_{0};
    LandingDip dip_;
    Eased stepping_, run_, backward_, sidestep_, air_;
    Eased cadence_{1};
    Eased turn_rate_, twist_, lean_forward_, lean_left_, rise_;
};

}  // namespace saunter::core
