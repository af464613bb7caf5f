// Holds planted feet still, and within the legs' reach. While a foot is down, its sliding is cancelled by an offset;
// in the air the offset decays away. All of it is in the root frame, and lengths in constants are shares of the leg's.
#pragma once

#include "feet/legs.hpp"
#include "pose/eased.hpp"

namespace saunter::core {

/// It holds nothing but Reals, so that characters' locks can be moved into the lanes of one, and back.
template <RealType Real>
class FootLockOf {
public:
    using Point = Vec3Of<Real>;
    using Frame = TransformOf<Real>;

    /// Set before each pose.
    struct Step {
        Point travel{Real(0)};  // how the root moved since the last
        Real turn = 0;
        std::array<Real, 2> contact{Real(0), Real(0)};
        Real standing = 0;  // lays the feet flat
        Real strength = 0;  // fades the whole effect
        Real dt = 0;
    } step;

    /// Sets a foot's target on a level floor, from where the model has its `ankle`.
    void hold(int side, const Frame& ankle, LegsOf<Real>& legs) {
        const FootRig& rig = legs.rig;
        const FootOf<Real>& foot = legs.feet[side];
        const Frame held = pin(foot, holds_[side], ankle, step.contact[side] * step.strength, rig.length);
        if (rig.toe_tips[side] != kNoJoint) lift_toes(foot, rig.toe_tips[side], held, legs.pose);
        legs.targets[side] = {held, kMaxDrop * rig.length};
    }

    /// Once both targets are on the ground: lifts the heels and sinks the pelvis, so that the legs can reach them.
    void bring_within_reach(LegsOf<Real>& legs) {
        started_ = 1;
        const Real deepest = kMaxDrop * legs.rig.length;
        const Real lowest_ground = min(min(Real(0), legs.targets[0].lowest_ground), legs.targets[1].lowest_ground);
        legs.sink_pelvis(crouch_.follow(min(-kCrouch * step.strength * lowest_ground, deepest), kCrouchLag, step.dt));

        Real drop = 0;
        for (int side = 0; side < 2; ++side) {
            FootTargetOf<Real>& target = legs.targets[side];
            const FootOf<Real>& foot = legs.feet[side];
            const PosedLeg<Real>& leg = legs.posed[side];
            const Real roll = foot.push_off_roll(target.ankle, leg.hip.translation, leg.length);
            target.ankle = foot.rolled(target.ankle, holds_[side].roll.follow(step.strength * roll, kSinkLag, step.dt));
            const Real needed = leg.drop_to_reach(target.ankle.translation) + target.spare_reach * step.strength;
            drop = max(drop, min(needed, target.most_drop));
        }
        // It sinks sooner than it rises: a pelvis that lagged would pull a knee straight, and the knee would snap back.
        pelvis_drop_.shift(max(drop - pelvis_drop_.value(), Real(0)) * step.dt / (kSinkingLag + step.dt));
        legs.sink_pelvis(pelvis_drop_.follow(drop, kDropLag, step.dt));
        for (int side = 0; side < 2; ++side) {
            const Real airborne = holds_[side].airborne.follow(1.0F - step.contact[side], kSinkLag, step.dt);
            Point& ankle = legs.targets[side].ankle.translation;
            ankle = slackened(ankle, legs.posed[side], legs.rig.length, airborne);
        }
    }

    /// How far a foot is held from where the model has it: from 1 on, it should take a step.
    Real strain(const FootRig& rig, int side) const {
        const FootState& hold = holds_[side];
        return max(glm::length(hold.offset) / (kStrainedOffset * rig.length), abs(hold.twist) / kStrainedTwist);
    }
    Real strain(const FootRig& rig) const { return max(strain(rig, 0), strain(rig, 1)); }
    Real pelvis_drop() const { return pelvis_drop_.value(); }
    /// The root movement that would bring the model's feet back to where they are held.
    RootStep pull() const {
        return {(holds_[0].offset + holds_[1].offset) / 2.0F, (holds_[0].twist + holds_[1].twist) / 2};
    }

    void transfer(auto& archive) {
        for (FootState& hold : holds_) {
            archive(hold.last_ankle, hold.offset, hold.offset_rate, hold.twist, hold.twist_rate);
            archive(hold.sink, hold.roll, hold.airborne);
        }
        archive(crouch_, pelvis_drop_, started_);
    }

private:
    static constexpr float kMaxOffset = 0.35F;       // further than this, a planted foot is dragged
    static constexpr float kStrainedOffset = 0.14F;  // a standing character steps sooner than hold a foot further
    static constexpr float kMaxDrop = 0.3F;          // of the pelvis: deeper reads as a squat
    static constexpr float kSlackFrom = 0.93F;     // the stretch from which a trailing leg gives up some of its target
    static constexpr float kSlackTo = 0.975F;      // and the most that it reaches: a straighter knee snaps
    static constexpr float kLeastSlack = 0.003F;   // keeps the easing defined for a leg that is already straight
    static constexpr float kTrailing = 0.15F;      // this far behind the hip, a foot counts as trailing in full
    static constexpr float kCushion = 0.02F;       // the height over which the floor slows a sole
    static constexpr float kHardestBraking = 40;   // a second, each second: about a captured heel strike's
    static constexpr float kMaxTwist = 0.7F;       // radians that a hip can hold over a planted foot
    static constexpr float kStrainedTwist = 0.5F;  // radians, as kStrainedOffset
    static constexpr float kReleaseRate = 16;      // 1/s: an offset is all but gone within a swing of 0.3 s
    static constexpr float kNegligible = 1e-7F;    // an offset is zeroed from here, before it becomes a slow denormal
    static constexpr float kCrouch = 0.85F;        // of the way down to the lower foot's ground; the knees do the rest
    static constexpr float kCrouchLag = 0.12F;     // seconds: rounds off a step's edge
    static constexpr float kSinkLag = 0.08F;       // seconds for a sole to settle: within a step's double support
    static constexpr float kDropLag = 0.1F;        // seconds for the pelvis to come back up
    static constexpr float kSinkingLag = 0.02F;    // and to go down: about a frame
    static constexpr float kShortestToes = 1e-3F;  // metres: shorter ones have no direction to lift

    struct FootState {
        Frame last_ankle;  // the model's, before any edit
        Point offset{Real(0)};
        Point offset_rate{Real(0)};  // a second
        Real twist = 0;
        Real twist_rate = 0;
        EasedOf<Real> sink;
        EasedOf<Real> roll;
        EasedOf<Real> airborne;
    };

    /// Critically damped return to zero: the change over this step.
    template <class T>
    T decay(const T& value, const T& rate) const {
        const Real k = kReleaseRate * step.dt;
        return (rate * step.dt - value * (k * k)) * (1.0F / ((1.0F + k) * (1.0F + k)));
    }

    Frame pin(const FootOf<Real>& foot, FootState& hold, const Frame& ankle, Real contact, float leg_length) const {
        const auto twisted = [&](const Frame& from) {
            return turned_about(from, from * foot.toe_joint(), about_up(hold.twist));
        };
        const Real dt = step.dt;
        const Frame back = inverse(Frame{step.travel, about_up(step.turn)});
        Frame last = back * hold.last_ankle;
        last = {choose(started_ > 0.0F, last.translation, ankle.translation),
                choose(started_ > 0.0F, last.rotation, ankle.rotation)};
        hold.last_ankle = ankle;
        const Frame before = twisted(last);

        const Real twist =
            mixed(decay(hold.twist, hold.twist_rate), wrap_angle(foot.yaw(last) - foot.yaw(ankle)), contact);
        hold.twist_rate = twist / dt;
        hold.twist = limited(hold.twist + twist, -kMaxTwist, kMaxTwist);
        Frame held = twisted(ankle);

        const Point last_offset = back.rotation * hold.offset;
        const Point last_rate = back.rotation * hold.offset_rate;
        const Point wanted = glm::mix(decay(last_offset, last_rate), -foot.slide(before, held), contact);
        // A foot that lands fast is braked over a few frames.
        const Point move =
            last_rate * dt + no_longer_than(wanted - last_rate * dt, kHardestBraking * leg_length * dt * dt);
        hold.offset = no_longer_than(last_offset + move, kMaxOffset * leg_length);
        hold.offset_rate = (hold.offset - last_offset) * (1.0F / dt);
        const auto decayed = glm::length(hold.offset) + abs(hold.twist) < kNegligible;
        for (Point* part : {&hold.offset, &hold.offset_rate}) *part = choose(decayed, Point(Real(0)), *part);
        for (Real* part : {&hold.twist, &hold.twist_rate}) *part = choose(decayed, Real(0), *part);
        held.translation += hold.offset;

        // The floor stops the sole through a cushion, since a hard stop would jolt the knee.
        const float cushion = kCushion * leg_length;
        const Real height = foot.sole_height(held);
        const Real sunk = height - hold.sink.follow(contact * (height + cushion), kSinkLag, dt);
        const Real depth = max(cushion - abs(sunk), Real(0));
        held.translation.y += max(sunk, Real(0)) + depth * depth / (4 * cushion) - height;
        return held;
    }

    static void lift_toes(const FootOf<Real>& foot, int tip, const Frame& ankle, PoseOf<Real> pose) {
        Frame& toe = pose[foot.leg.toe];
        const QuatOf<Real> toe_rotation = ankle.rotation * toe.rotation;
        const Point toes = toe_rotation * pose[tip].translation;
        const Real length = glm::length(toes);
        const Real rise = min(foot.toe_height * 0.5F - (ankle * toe.translation).y, Real(0));
        const Point level = direction_or(on_ground(toes), Point(Real(0), Real(0), Real(1)));
        Point lifted = level * sqrt(max(length * length - rise * rise, Real(0)));
        lifted.y = rise;
        const QuatOf<Real> lift = rotation_between(direction_or(toes, level), direction_or(lifted, level));
        toe.rotation = choose(min(rise - toes.y, length - kShortestToes) > 0.0F,
                              normalised(glm::conjugate(ankle.rotation) * lift * toe_rotation), toe.rotation);
    }

    /// A leg that trails in the air stays bent, and gives up some of the way to its target: uphill, the ground would
    /// pull it straight, and it would snap as it came forward.
    static Point slackened(const Point& target, const PosedLeg<Real>& leg, float length, Real airborne) {
        const Point& hip = leg.hip.translation;
        const Real start = max(leg.stretch, Real(kSlackFrom * length));
        const Real stretch = max(glm::distance(target, hip), start);
        const Real room = max(kSlackTo * length - start, Real(kLeastSlack * length));
        const Real excess = stretch - start - softly_limited(stretch - start, room);
        const Real trailing = smooth_step(0.0F, kTrailing * length, hip.z - target.z);
        return glm::mix(target, hip, airborne * trailing * excess / stretch);
    }

    std::array<FootState, 2> holds_;
    EasedOf<Real> crouch_;       // towards the lower foot's ground
    EasedOf<Real> pelvis_drop_;  // further, for a leg to reach
    Real started_ = 0;
};
using FootLock = FootLockOf<float>;

}  // namespace saunter::core
