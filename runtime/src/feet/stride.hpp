#pragma once

#include "feet/landing.hpp"

namespace saunter::core {

/// One foot's way from the ground that it left to the ground that it will land on or stands on, in the root frame.
class Stride {
public:
    /// What the body does in a step.
    struct Step {
        Vec3 velocity;      // that the legs are making
        Vec3 way;           // a unit vector: that it goes, or last went
        float curve = 0;    // rad/s at which that turns
        float contact = 0;  // of this foot
        float phase = 0;    // cycles since this foot was furthest along
        float cycles = 0;   // by which that has grown in the step
        float cadence = 0;  // cycles a second
        float dt = 0;
    };

    /// Standing where the foot was last placed.
    void begin(const Placing::Side& placed);
    /// Keeps it still in the world, as the root moves along and turns by an angle with this sine and cosine.
    void move_frame(const Vec3& travel, const SineCosine<float>& turn, Placing::Side& placed);
    /// And as the root rises.
    void lower(float by, Placing::Side& placed);

    /// Sets the foot's ground and shift. Returns whether it has planned a landing.
    bool advance(const Step& step, Survey& survey, Placing::Side& placed);
    /// In place of that, in a jump or a fall: only keeps the foot out of the ground.
    void fly(Survey& survey, float dt, Placing::Side& placed);

    const Landing& landing() const { return to_; }
    /// The point of the ramp between its two landings that it has come to, by the clock.
    Vec3 on_ramp() const;
    /// That ramp's rise for each metre along x and z.
    const Vec3& grade() const { return grade_; }
    /// A plan seldom knows what lies between two landings, so on uneven ground a swinging foot keeps asking.
    bool feels_way() const { return is_swinging_ && !is_known_ && is_uneven(); }

    void transfer(auto& archive) {
        archive(is_swinging_, is_known_, from_, to_.ground, to_.dodge, to_.least, to_.most, start_, aim_, spot_,
                grade_);
        archive(shift_rate_, last_ball_, until_asking_, landing_bias_, lateness_, toes_);
        archive.far(height_), archive.far(steps_);
        archive.within(cycles_, 0.0F, 1.0F), archive.within(progress_, 0.0F, 1.0F);
        archive.within(swing_cycles_, kShortestSwing, 1.0F);
    }

private:
    static constexpr float kShortestSwing = 0.15F;  // cycles: anything briefer was a flicker of the contact
    static constexpr float kUsualSwing = 0.4F;      // cycles: a walk's
    static constexpr float kLevel = 1e-3F;          // a grade that counts as none

    bool is_uneven() const { return is_longer_than(grade_, kLevel); }
    bool is_flicker() const { return cycles_ <= kShortestSwing; }
    float seconds_left(const Step& step) const { return max(swing_cycles_ - cycles_, 0.0F) / step.cadence; }
    Vec3 usual_lead(const Step& step) const;
    Plane ground_under(const Vec3& ball, float progress, float own_lift, float leg) const;

    void lift(const Step& step, const Vec3& ball);
    bool swing(const Step& step, Survey& survey, const Vec3& ball, Placing::Side& placed);
    Vec3 guess_landing(const Step& step, const Vec3& ball, float down) const;
    void plan_landing(const Step& step, Survey& survey, const Vec3& aim);
    void shift_onto_tread(const Step& step, const Vec3& aim, float share, float leg, Vec3& shift);
    void land(const Step& step, const Vec3& ball, const Placing::Side& placed, float leg);
    void watch_ground(const Step& step, Survey& survey, const Vec3& ball);
    void set_ground(const Step& step, Survey& survey, const Vec3& ball, const Vec3& moved, Placing::Side& placed);

    bool is_swinging_ = false;
    bool is_known_ = false;  // it lies wholly on one flight of stairs, so nothing else is in its way
    Plane from_;
    Landing to_;     // as it was planned for the aim
    Vec3 start_{0};  // of its ball
    Vec3 aim_{0};    // where that would have landed, when it was last planned
    Vec3 spot_{0};   // and where it is to
    Vec3 grade_{0};
    float steps_ = 0;   // the part of its rise that no slope explains
    float cycles_ = 0;  // since it lifted
    float swing_cycles_ = kUsualSwing;
    float progress_ = 1;      // through the swing
    float until_asking_ = 0;  // seconds
    Eased height_;            // of the ground that the foot is given
    Vec3 shift_rate_{0};
    Vec3 last_ball_{0};

    // How its last landings differed from the rule of thumb.
    Vec3 landing_bias_{0};
    float lateness_ = 0;  // cycles
    Vec3 toes_ = kForward;
};

}  // namespace saunter::core
