// What a model with moves does to its locked feet: onto the ground that was planned for them, clear of each other, and
// within the legs' limits. Lengths in constants are shares of the leg's.
#pragma once

#include "feet/foot_lock.hpp"
#include "feet/leg_limits.hpp"

namespace saunter::core {

/// Ground that is flat near a foot, in the root frame.
template <RealType Real>
struct PlaneOf {
    Real height = 0;  // under the root
    Real rise_left = 0;
    Real rise_forward = 0;

    Real height_at(const Vec3Of<Real>& point) const { return height + rise_left * point.x + rise_forward * point.z; }
    Vec3Of<Real> slope() const { return {rise_left, Real(0), rise_forward}; }
    void transfer(auto& archive) {
        archive.far(height), archive.within(rise_left, -2.0F, 2.0F), archive.within(rise_forward, -2.0F, 2.0F);
    }
};

/// It holds nothing but Reals, as FootLockOf does.
template <RealType Real>
class PlacingOf {
public:
    using Point = Vec3Of<Real>;
    using Step = typename FootLockOf<Real>::Step;

    struct Side {
        PlaneOf<Real> ground;  // these two come from the StridePlanner
        Point shift{Real(0)};  // onto a tread
        Point ball{Real(0)};   // and these two go to it: the sole, before the shift and above the ground
        Point heel{Real(0)};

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
    Real turn = 0;     // of the root in this step, with any that the feet slide through

    void place(int side, const FootLockOf<Real>& lock, LegsOf<Real>& legs) {
        const Step& step = lock.step;
        FootTargetOf<Real>& target = legs.targets[side];
        const float leg = legs.rig.length;
        target.ankle.translation += limits_.clearing(side);
        const Real ground = lay_on_ground(sides[side], legs.feet[side], leg, target.ankle);

        // It stands on its ball to reach low ground, unless it points down already, and where the ground is too steep.
        const FootOf<Real>& foot = legs.feet[side];
        target.unrolled = target.ankle.rotation;
        const Real pointing = max(-(target.unrolled * (glm::conjugate(foot.flat) * Point(kForward))).y, Real(0));
        const Real reaching = max(kTiptoe - pointing, Real(0)) * smooth_step(0.0F, kTiptoeDepth * leg, -ground);
        target.ankle = foot.rolled(target.ankle, reaching + limits_.heel_lift(legs.rig, side, target.unrolled));

        // A foot that is being left behind leaves the ground sooner than it pulls the hips down.
        const Point velocity = on_ground(step.travel) * (1.0F / (leg * step.dt));
        const Real behind = glm::dot(legs.posed[side].hip.translation - target.ankle.translation, velocity);
        const Real leaving = smooth_step(0.0F, kLeavingRate * leg, behind);
        target.most_drop = min(mixed(Real(kDeepestDrop * leg), kTrailingDrop * leg, leaving),
                               lock.pelvis_drop() + kFastestDrop * leg * step.dt);
        target.clearance = max(min(sides[side].ball.y, sides[side].heel.y), Real(0));
        target.lowest_ground = -descent;
        target.spare_reach = descent;
    }

    /// Edits the pose, once the targets are final.
    void bend_legs(const Step& step, const LegsOf<Real>& legs) {
        limits_.bend(legs, step.contact, step.travel, turn, step.dt);
        for (int side = 0; side < 2; ++side) keep_toes_down(side, step, legs);
    }

    void transfer(auto& archive) {
        archive(descent, limits_);
        for (Side& side : sides) archive(side.ground, side.shift, side.ball, side.heel);
    }

private:
    static constexpr float kDeepestDrop = 0.2F;    // of the pelvis, to reach a foot
    static constexpr float kTrailingDrop = 0.05F;  // and for one that is being left behind
    static constexpr float kFastestDrop = 1.5F;    // a second: any faster jolts the whole body
    static constexpr float kLeavingRate = 0.8F;    // its distance behind times the body's speed: a brisk walk's toe-off
    static constexpr float kTiptoe = 0.7F;         // radians by which a foot points down at lower ground
    static constexpr float kTiptoeDepth = 0.18F;   // once that is this far below the root
    static constexpr float kLeastLift = 0.18F;     // what is left of a high kick over raised ground

    /// Returns the ground's height there.
    static Real lay_on_ground(Side& own, const FootOf<Real>& foot, float leg, TransformOf<Real>& ankle) {
        own.ball = foot.ball_at(ankle);
        own.heel = foot.heel_at(ankle);
        const Point centre = on_ground(own.ball);
        const Real ground = own.ground.height_at(centre + own.shift);

        // Raised ground counts towards the foot's own lift, and is not added to it.
        const Real lift = max(min(own.ball.y, own.heel.y), Real(0));
        const Real spare = lift * lift / (lift + kLeastLift * leg);
        const Real raised = max(ground, Real(0));
        const Real spared = spare * raised / max(sqrt(spare * spare + raised * raised), Real(1e-6F));
        own.ball.y -= spared;
        own.heel.y -= spared;

        const Point normal(-own.ground.rise_left, Real(1), -own.ground.rise_forward);
        const QuatOf<Real> tilt = normalised(QuatOf<Real>(glm::length(normal) + 1.0F, normal.z, Real(0), -normal.x));
        ankle.translation.y -= spared;
        ankle = turned_about(ankle, Point(centre.x, own.ball.y, centre.z), tilt);
        ankle.translation += own.shift;
        ankle.translation.y += ground;
        return ground;
    }

    /// The toes stay as they lay before the heel was lifted.
    static void keep_toes_down(int side, const Step& step, const LegsOf<Real>& legs) {
        if (legs.rig.toe_tips[side] == kNoJoint) return;
        const FootTargetOf<Real>& target = legs.targets[side];
        QuatOf<Real>& toe = legs.pose[legs.feet[side].leg.toe].rotation;
        toe = blend(toe, glm::conjugate(target.ankle.rotation) * target.unrolled * toe,
                    step.contact[side] * step.strength);
    }

    LegLimitsOf<Real> limits_;
};
using Placing = PlacingOf<float>;
using Plane = PlaneOf<float>;

}  // namespace saunter::core
