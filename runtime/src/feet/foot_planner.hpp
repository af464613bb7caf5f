#pragma once

#include "feet/foothold.hpp"

namespace saunter::core {

/// Carries a model with moves over the host's ground. Each landing is planned as its foot lifts, so the host is seldom
/// asked. All of its state is in the root frame, so a platform or a teleport takes it along for nothing.
class FootPlanner {
public:
    struct Step {
        const Ground& ground;
        const Placement& root;  // after the step, but still at the height that it had before
        RootStep moved;
        std::array<float, 2> contact;
        float cadence = 0;  // cycles a second
        float leg_length = 0;
        float sole = 0;  // from under the ankle to the ball
        float dt = 0;
        const float* host_height = nullptr;  // above the root, if a host's controller says where the body is
    };

    /// Sets each foot's ground and shift. Returns how far the root is to rise.
    float advance(const Step& step, FootPlacing& placing);
    /// Forgets the ground, as in the air.
    void release() { *this = {}; }

    /// For GaitPlanner::Input.
    float tread() const { return tread_; }
    float riser() const { return riser_; }
    float overreach() const { return overreach_; }
    Vec3 slope() const;

    void transfer(auto& archive) {
        archive(started_, tread_), archive.far(riser_), archive(overreach_, descent_), archive.far(climb_);
        for (FootPlan& foot : feet_) {
            archive(foot.is_swinging, foot.is_on_edge, foot.from, foot.to), archive.far(foot.correction);
            archive(foot.aim, foot.spot, foot.old_shift, foot.landing_bias, foot.cycles, foot.progress,
                    foot.until_asking);
            foot.toes_down.transfer(archive, 0, 1);
            archive.within(foot.swing_cycles, kShortestSwing, 1.0F);
        }
    }

private:
    static constexpr float kShortestSwing = 0.15F;  // cycles: anything briefer was a flicker of the contact

    struct FootPlan {
        bool is_swinging = false;
        bool is_on_edge = false;  // it must land on its spot, and not merely near it
        Plane from, to;           // the ground that it left, and that it will land on or stands on
        Eased correction;         // hides a change of plan, and fades
        Eased toes_down;
        Vec3 aim{0};   // where it would have landed, when that was last planned
        Vec3 spot{0};  // and where it is to
        Vec3 old_shift{0};
        Vec3 landing_bias{0};  // how its last landing differed from the rule of thumb
        float cycles = 0;      // since it lifted
        float swing_cycles = 0.4F;
        float progress = 1;      // through the swing
        float until_asking = 0;  // seconds
    };

    void move_frame(const RootStep& moved, FootPlacing& placing);
    void plan_landing(const Step& step, FootPlan& foot, const Vec3& landing, const Vec3& ball);
    void swing(const Step& step, int side, FootPlacing::Side& placed);
    float watch_ground(const Step& step, int side, const Vec3& ball);
    void raise(float by);

    bool started_ = false;
    float tread_ = 0;  // of the last landing: see Foothold
    float riser_ = 0;
    float overreach_ = 0;  // how far that landing had to be moved along the travel
    Eased climb_, descent_;
    std::array<FootPlan, 2> feet_;
};

}  // namespace saunter::core
