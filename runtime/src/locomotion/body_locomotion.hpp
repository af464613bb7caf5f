#pragma once

#include "feet/foot_planner.hpp"
#include "locomotion/body_steering.hpp"

namespace saunter::core {

/// What every model with moves shares: the host's body, steering, and the root's way over the ground. It leaves the
/// network's controls and timing to LearntLocomotion, or to the clock of a format 2 model.
class BodyLocomotion : public Locomotion {
public:
    void steer(const Vec3& velocity) final { steering_.steer(velocity); }
    void move(const Vec3& velocity, float facing) final { steering_.move(velocity, facing); }
    void drive(float speed, float turn_rate) final { steering_.drive(speed, turn_rate); }
    void walk_to(const glm::dvec3& point, float speed) final { steering_.walk_to(point, speed); }
    void follow(const HostBody& host) final { steering_.follow(host); }

    void carry(const Placement& from, const Placement& to) final { steering_.carry(from, to); }
    void teleport(const Frame& frame) override;
    void release_feet() final { placing_ = {}; }

    Limits limits(const ModelData& model, const Settings& settings, const StyleMix& styles) const final;
    Vec3 velocity() const final { return steering_.velocity(); }
    bool is_following() const final { return steering_.is_following(); }
    float ground_height(const LocomotionStep& /*step*/, int side, const Vec3& point) const final {
        return placing_.sides[side].ground.height_at(point);
    }

protected:
    /// What the legs did in a step.
    struct Legs {
        std::array<float, 2> contact{};
        float stepping = 0;  // from 0 at rest to 1
        float flat = 0;      // the share by which both feet are to lie flat on the ground
    };

    explicit BodyLocomotion(const FootRig& rig) : size_(rig.length / kStandardLeg) {}
    ~BodyLocomotion() = default;

    BodySteering::Abilities abilities(const Settings& settings, const StyleMix& styles) const;
    /// Fills the history from one of the strongest style's starts, which are spread round its cycle so that a crowd is
    /// out of step with no long lead-in. Returns which, and how many there are.
    static std::pair<int, int> draw_start(const LocomotionStep& step);
    /// Going the style's own way at its own pace. Returns that velocity, for kStandardLeg.
    Vec3 restart_body(const LocomotionStep& step);
    /// Advances the styles and the guide.
    BodySteering::Abilities plan_body(const LocomotionStep& step);
    /// Moves the root by `moved` and over the ground, and sets the rest of the next frame but for its phase.
    RootMove move_body(const LocomotionStep& step, RootStep moved, const Legs& legs);

    float size_;  // the model's leg over kStandardLeg
    BodySteering steering_;
    FootPlanner feet_;
    FootPlacing placing_;
    float cadence_ = 1;  // cycles a second

private:
    float climb(const LocomotionStep& step, const RootStep& moved, float stepping);
};

}  // namespace saunter::core
