#pragma once

#include <optional>

#include "feet/landing.hpp"

namespace saunter::core {

/// Carries a model with moves over the host's ground. Each landing is planned as its foot lifts, so the host is seldom
/// asked. All of its state is in the root frame, so a platform or a teleport takes it along for nothing.
class StridePlanner {
public:
    struct Step {
        const Ground& ground;
        const Placement& root;  // after the step, but still at the height that it had before
        const FootRig& rig;
        RootStep moved;
        Vec3 velocity;  // that the legs are making
        std::array<float, 2> contact;
        float phase = 0;    // the left foot lands at about 0, and the right at 0.5
        float cadence = 0;  // cycles a second
        float dt = 0;
        std::optional<float> host_height;  // above the root, if a host's controller says where the body is
    };
    /// The flight of the last landing, along the way that the body goes.
    struct Stairs {
        float tread = 0;      // 0 if there is none
        float riser = 0;      // negative going down
        float overreach = 0;  // how far that landing had to be moved on, to be on its tread
    };

    /// Sets each foot's ground and shift. Returns how far the root is to rise.
    float advance(const Step& step, Placing& placing);
    /// In place of that, while the root goes through the air with the host: only keeps the feet out of the ground.
    void fly(const Step& step, Placing& placing);
    /// Forgets the ground.
    void release() { started_ = false, stairs_ = {}, slope_ = Vec3(0); }

    const Stairs& stairs() const { return stairs_; }
    /// The ground's rise for each metre along x and z, with any stairs taken as a ramp.
    const Vec3& slope() const { return slope_; }

    void transfer(auto& archive) {
        archive(started_, stairs_.tread, stairs_.overreach, slope_, way_, curve_, phase_, descent_, credit_);
        archive.far(stairs_.riser), archive.far(climb_);
        for (Stride& stride : strides_) stride.transfer(archive);
    }

private:
    static constexpr float kShortestSwing = 0.15F;  // cycles: anything briefer was a flicker of the contact

    /// One foot's, from the ground that it left to the ground that it will land on or stands on.
    struct Stride {
        bool is_swinging = false;
        bool is_known = false;  // it lies wholly on one flight of stairs, so nothing else is in its way
        Plane from;
        Landing to;     // as it was planned for the aim
        Vec3 start{0};  // of its ball
        Vec3 aim{0};    // where that would have landed, when it was last planned
        Vec3 spot{0};   // and where it is to
        Vec3 grade{0};  // of the ramp from the start to the spot
        Vec3 last_ball{0};
        Eased correction;  // hides a change of plan, and fades
        float steps = 0;   // the part of its rise that no slope explains
        float cycles = 0;  // since it lifted
        float swing_cycles = 0.4F;
        float progress = 1;      // through the swing
        float until_asking = 0;  // seconds
        float own_lift = 0;      // that the model gives the foot; only within a step

        // How its last landings differed from the rule of thumb.
        Vec3 landing_bias{0};
        float lateness = 0;  // cycles
        Vec3 toes = kForward;

        Plane ground_under(const Vec3& ball, float leg_length) const;
        void transfer(auto& archive) {
            archive(is_swinging, is_known, from, to.ground, to.dodge, to.least, to.most, start, aim, spot, grade);
            archive(last_ball, until_asking, landing_bias, lateness, toes), archive.far(correction), archive.far(steps);
            archive.within(cycles, 0.0F, 1.0F), archive.within(progress, 0.0F, 1.0F);
            archive.within(swing_cycles, kShortestSwing, 1.0F);
        }
    };

    void begin(const Placing& placing);
    void move_frame(const Step& step, Placing& placing);
    void plan_landing(const Step& step, Survey& survey, Stride& stride, const Vec3& aim, const Vec3& ball);
    void lift(const Step& step, int side, const Vec3& ball);
    void swing(const Step& step, Survey& survey, int side, const Vec3& ball, Placing::Side& placed);
    void land(const Step& step, Stride& stride, const Vec3& ball);
    void watch_ground(const Step& step, Survey& survey, int side, const Vec3& ball);
    float climb(const Step& step, Placing& placing);
    void set_ground(const Step& step, Stride& stride, const Vec3& ball, Placing::Side& placed) const;
    bool may_ask(const Survey& survey) const { return static_cast<float>(survey.questions()) < credit_; }
    void pay_for(const Survey& survey, float dt);

    bool started_ = false;
    Stairs stairs_;
    Vec3 slope_{0};
    Vec3 way_ = kForward;  // that the body goes, or last went
    float curve_ = 0;      // rad/s at which that turns
    float phase_ = 0;
    float credit_ = 0;  // questions that it may still ask
    Eased climb_, descent_;
    std::array<Stride, 2> strides_;
};

}  // namespace saunter::core
