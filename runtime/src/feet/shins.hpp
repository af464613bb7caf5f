// Keeping one shin out of the other. Lengths in constants are shares of the leg's.
#pragma once

#include "feet/legs.hpp"
#include "pose/eased.hpp"

namespace saunter::core {

/// Where two shins are nearest.
template <RealType Real>
class NearestOf {
public:
    using Point = Vec3Of<Real>;
    using Pair = std::array<BonesOf<Real>, 2>;

    NearestOf(const LegsOf<Real>& legs, const Pair& bones) : legs_(legs) {
        // From the nearest points of two whole lines. Parallel shins are taken at the ankles.
        const Point gap = apart(bones);
        const Real along = glm::dot(bones[0].shin, bones[1].shin);
        const Real start = glm::dot(gap, bones[1].shin * along - bones[0].shin) + kParallel * legs.shin_length(0);
        down_shin_[0] = limited(start / (1.0F + kParallel - along * along), 0.0F, legs.shin_length(0));
        down_shin_[1] = limited(glm::dot(apart(bones), bones[1].shin), 0.0F, legs.shin_length(1));
        down_shin_[0] = limited(down_shin_[0] - glm::dot(apart(bones), bones[0].shin), 0.0F, legs.shin_length(0));
    }

    Real share_down_shin(int side) const { return down_shin_[side] / max(legs_.shin_length(side), Real(1e-6F)); }
    /// The point on one shin, in that pose of the legs or in another.
    Point from_hip(int side, const Pair& bones) const {
        return bones[side].thigh * legs_.thigh_length(side) + bones[side].shin * down_shin_[side];
    }
    /// From the right one's to the left one's.
    Point apart(const Pair& bones) const { return hip(0) + from_hip(0, bones) - hip(1) - from_hip(1, bones); }
    /// Of the hips, and level.
    Point left() const { return direction_or(on_ground(hip(0) - hip(1)), Point(kLeft)); }

private:
    static constexpr float kParallel = 0.002F;  // the square of an angle

    const Point& hip(int side) const { return legs_.posed[side].hip.translation; }

    const LegsOf<Real>& legs_;
    std::array<Real, 2> down_shin_{Real(0), Real(0)};
};

/// Moves a swinging foot aside in good time, so that its shin goes round the other. It holds nothing but Reals.
template <RealType Real>
class ClearingOf {
public:
    using Point = Vec3Of<Real>;

    Point offset(int side) const { return {left_[side].value(), Real(0), forward_[side].value()}; }

    /// `apart` is between the shins' nearest points, and was `before` a step ago.
    void update(const Point& apart, const Point& before, const Point& left, const std::array<Real, 2>& contact,
                float leg, Real dt) {
        const Point velocity = on_ground(apart - before) * (1.0F / dt);
        const Real closing = max(-glm::dot(apart, velocity), Real(0));
        const Real seconds = closing / (glm::dot(velocity, velocity) + kSlowPass * kSlowPass * leg * leg);
        const Point miss = on_ground(apart) + velocity * seconds;

        // Never towards a deeper crossing, from which the legs could not get back.
        Point away = direction_or(miss + left * (max(-glm::dot(miss, left), Real(0)) + kOwnSide * leg), left);
        const Real overlap = kGap * leg - glm::dot(miss, away);
        const Real near =
            smooth_step(kForesight, kForesight / 2, seconds) * smooth_step(kFar * leg, kGap * leg, glm::length(miss));
        for (int side = 0; side < 2; ++side) {
            const Real distance = near * limited(glm::dot(offset(side), away) + overlap, 0.0F, kMost * leg);
            // A planted foot keeps whatever it landed with.
            const Real free_dt = dt * (1.0F - contact[side]);
            left_[side].follow(away.x * distance, kLag, free_dt);
            forward_[side].follow(away.z * distance, kLag, free_dt);
            away = -away;
        }
    }

    void transfer(auto& archive) { archive(left_, forward_); }

private:
    static constexpr float kGap = 0.14F;        // between the shins' axes: a calf's width
    static constexpr float kFar = 0.4F;         // shins that miss by this are left alone, however they cross
    static constexpr float kOwnSide = 0.015F;   // shins that would meet head on pass each on its own side
    static constexpr float kForesight = 0.14F;  // seconds before they pass, from which they are parted
    static constexpr float kSlowPass = 0.3F;    // a second: slower shins are judged by where they are
    static constexpr float kMost = 0.3F;
    static constexpr float kLag = 0.04F;  // seconds: any less jolts the knee

    std::array<EasedOf<Real>, 2> left_, forward_;
};

}  // namespace saunter::core
