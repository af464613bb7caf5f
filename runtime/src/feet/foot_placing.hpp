// The last edit to each foot of a model with moves: onto the ground that was planned for it, and clear of the other.
#pragma once

#include "feet/foot_lock.hpp"

namespace saunter::core {

/// Ground that is flat near a foot, in the root frame.
template <RealType Real>
struct PlaneOf {
    Real height = 0;  // under the root
    Real rise_left = 0;
    Real rise_forward = 0;

    Real height_at(const Vec3Of<Real>& point) const { return height + rise_left * point.x + rise_forward * point.z; }
    void transfer(auto& archive) {
        archive.far(height), archive.within(rise_left, -2.0F, 2.0F), archive.within(rise_forward, -2.0F, 2.0F);
    }
};

/// It holds nothing but Reals, as FootLockOf does.
template <RealType Real>
struct FootPlacingOf {
    using Point = Vec3Of<Real>;

    struct Side {
        PlaneOf<Real> ground;    // these two come from the FootPlanner
        Point shift{Real(0)};    // onto a tread
        Point ball{Real(0)};     // where the foot would be without the shift, for the FootPlanner's next step
        Point ankle{Real(0)};    // as it was last placed
        EasedOf<Real> clearing;  // outwards, round the other foot

        /// In the air, or on a level floor: lets go of any ground, over about a tenth of a second.
        void level(float dt) {
            const Real left = choose(
                abs(ground.height) + abs(ground.rise_left) + abs(ground.rise_forward) + glm::length(shift) > 1e-5F,
                Real(1 / (1 + 12 * dt)), Real(0));
            ground = {ground.height * left, ground.rise_left * left, ground.rise_forward * left};
            shift *= left;
        }
    };
    std::array<Side, 2> sides;
    Real descent = 0;  // how far the hips sink to reach ground that falls away

    void place(int side, const FootOf<Real>& foot, const typename FootLockOf<Real>::Step& step, float leg_length,
               FootTargetOf<Real>& target) {
        TransformOf<Real>& ankle = target.ankle;
        Side& own = sides[side];
        const float outwards = side == 0 ? 1 : -1;
        const Point apart = (ankle.translation + own.shift - sides[1 - side].ankle) * Real(1 / leg_length);
        const Real overlap = limited(least_foot_gap(apart.z) - outwards * apart.x, 0.0F, kMostClearing);
        // A planted foot keeps whatever clearing it landed with.
        const Real free_dt = step.dt * (1.0F - step.contact[side]);
        ankle.translation.x += outwards * own.clearing.follow(overlap * leg_length, kClearingLag, free_dt);
        own.ball = foot.ball_at(ankle);

        const Point centre = on_ground(own.ball);
        const Point normal(-own.ground.rise_left, Real(1), -own.ground.rise_forward);
        const QuatOf<Real> tilt = normalised(QuatOf<Real>(glm::length(normal) + 1.0F, normal.z, Real(0), -normal.x));
        ankle = turned_about(ankle, centre, tilt);
        ankle.translation += own.shift;
        ankle.translation.y += own.ground.height_at(centre + own.shift);
        own.ankle = ankle.translation;
        target.lowest_ground = -descent;
        target.spare_reach = descent;
    }

    void transfer(auto& archive) {
        archive(descent);
        for (Side& side : sides)
            archive(side.ground, side.shift, side.ball), archive.far(side.ankle), archive(side.clearing);
    }

private:
    static constexpr float kMostClearing = 0.3F;  // of the leg
    static constexpr float kClearingLag = 0.04F;  // seconds: any less jolts the knee
};
using FootPlacing = FootPlacingOf<float>;
using Plane = PlaneOf<float>;

}  // namespace saunter::core
