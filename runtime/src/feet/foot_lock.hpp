// Holds planted feet still and fits them to the ground. While a foot is down, its sliding is cancelled by an offset;
// in the air the offset decays away. All of it is in the root frame, and lengths in constants are shares of the leg's.
#pragma once

#include <array>

#include "model/model.hpp"
#include "pose/eased.hpp"

namespace saunter::core {

/// What the foot lock needs to know of a model, found once.
struct FootRig {
    explicit FootRig(const ModelData& model) {
        const Skeleton& skeleton = model.skeleton;
        for (size_t side = 0; side < model.feet.size(); ++side) {
            const Leg& leg = model.feet[side].leg;
            length = leg_length(skeleton, leg, skeleton.rest);
            sole = glm::distance(model.feet[side].heel, model.feet[side].ball);
            if (leg.toe == kNoJoint || skeleton.parents[leg.toe] != leg.ankle) continue;
            for (int j = 1; j < skeleton.size(); ++j) {
                if (skeleton.parents[j] == leg.toe) toe_tips[side] = j;
            }
        }
    }

    float length = 1;  // of a leg
    float sole = 0;    // from under the ankle to the ball
    std::array<int, 2> toe_tips{kNoJoint, kNoJoint};
};

/// A foot on its way through the host's ground.
template <RealType Real>
struct FootTargetOf {
    TransformOf<Real> ankle;
    Real lowest_ground = 0;
    Real spare_reach = 0;  // that the leg is to keep, by sinking the pelvis sooner
};
using FootTarget = FootTargetOf<float>;

/// It holds nothing but Reals, so that characters' locks can be moved into the lanes of one, and back.
template <RealType Real>
class FootLockOf {
public:
    using Point = Vec3Of<Real>;
    using Frame = TransformOf<Real>;

    /// Set before each apply().
    struct Step {
        Point travel{Real(0)};  // how the root moved since the last
        Real turn = 0;
        std::array<Real, 2> contact{Real(0), Real(0)};
        Real standing = 0;  // lays the feet flat
        Real strength = 0;  // fades the whole effect
        Real dt = 0;
    } step;

    /// Edits `pose`. `fit_to_ground(side, FootTargetOf<Real>&)` carries a foot from a level floor onto the host's.
    /// `ankles` are where the model wants the two, or null if that is where `pose` has them.
    void apply(const ModelData& model, const FootRig& rig, PoseOf<Real> pose, const Frame* ankles,
               const auto& fit_to_ground) {
        const std::array feet{FootOf<Real>::in_every_lane(model.feet[0]), FootOf<Real>::in_every_lane(model.feet[1])};
        std::array legs{PosedLeg<Real>(model.skeleton, feet[0].leg, pose),
                        PosedLeg<Real>(model.skeleton, feet[1].leg, pose)};
        const auto sink_pelvis = [&](Real by) {
            for (Frame* frame : {&pose[0], &legs[0].hip, &legs[1].hip}) frame->translation.y -= by;
        };
        std::array<Frame, 2> targets;
        Real lowest_ground = 0;
        Real spare_reach = 0;
        for (int side = 0; side < 2; ++side) {
            const FootOf<Real>& foot = feet[side];
            Frame ankle = ankles != nullptr ? ankles[side] : legs[side].world_ankle();
            if (ankles != nullptr) legs[side].assume_stretch_to(ankle.translation);
            ankle.rotation =
                blend(ankle.rotation, about_up(foot.yaw(ankle)) * foot.flat, step.standing * step.strength);
            FootTargetOf<Real> target{pin(foot, holds_[side], ankle, step.contact[side] * step.strength, rig.length)};
            if (rig.toe_tips[side] != kNoJoint) lift_toes(foot, rig.toe_tips[side], target.ankle, pose);
            fit_to_ground(side, target);
            lowest_ground = min(lowest_ground, target.lowest_ground);
            spare_reach = target.spare_reach * step.strength;
            targets[side] = blend(ankle, target.ankle, step.strength);
        }
        started_ = 1;
        const Real deepest = kMaxDrop * rig.length;
        sink_pelvis(crouch_.follow(min(-kCrouch * step.strength * lowest_ground, deepest), kCrouchLag, step.dt));

        Real drop = 0;
        for (int side = 0; side < 2; ++side) {
            const Real roll = feet[side].push_off_roll(targets[side], legs[side].hip.translation, legs[side].length);
            targets[side] =
                feet[side].rolled(targets[side], holds_[side].roll.follow(step.strength * roll, kSinkLag, step.dt));
            drop = max(drop, legs[side].drop_to_reach(targets[side].translation) + spare_reach);
        }
        // It sinks sooner than it rises: a pelvis that lagged would pull a knee straight, and the knee would snap back.
        drop = min(drop, deepest);
        pelvis_drop_.shift(max(drop - pelvis_drop_.value(), Real(0)) * step.dt / (kSinkingLag + step.dt));
        sink_pelvis(pelvis_drop_.follow(drop, kDropLag, step.dt));
        for (int side = 0; side < 2; ++side) {
            const Real airborne = holds_[side].airborne.follow(1.0F - step.contact[side], kSinkLag, step.dt);
            targets[side].translation = slackened(targets[side].translation, legs[side], rig.length, airborne);
            legs[side].reach(feet[side].knee_axis, targets[side], pose);
        }
    }

    /// How far the feet are held from where the model has them: from 1 on, they should take a step.
    Real strain(const FootRig& rig) const {
        const Real offset = sqrt(max(glm::dot(holds_[0].offset, holds_[0].offset),  //
                                     glm::dot(holds_[1].offset, holds_[1].offset)));
        return max(offset / (kStrainedOffset * rig.length),
                   max(abs(holds_[0].twist), abs(holds_[1].twist)) / kStrainedTwist);
    }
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

    static Point no_longer_than(const Point& vector, Real length) {
        return vector * (length / max(length, glm::length(vector)));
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
