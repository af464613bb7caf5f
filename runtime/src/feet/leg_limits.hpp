// The last step of posing a model with moves: bends each leg to its target as far as a body can, and no further. Where
// the two conflict, the foot gives way. Lengths in constants are shares of the leg's, and angles are radians.
#pragma once

#include "feet/knee_inertia.hpp"
#include "feet/shins.hpp"
#include "host/inlining.hpp"

namespace saunter::core {

/// It holds nothing but Reals, as FootLockOf does.
template <RealType Real>
class LegLimitsOf {
public:
    using Point = Vec3Of<Real>;
    using Rotation = QuatOf<Real>;
    using Bones = BonesOf<Real>;
    using Pair = std::array<Bones, 2>;

    /// `travel` and `turn` are the root's since the last call.
    void bend(const LegsOf<Real>& legs, const std::array<Real, 2>& contact, const Point& travel, Real turn, Real dt) {
        const Rotation back = about_up(-limited(turn, -kFastestSpin * dt, kFastestSpin * dt));
        const Real pace = (glm::length(travel) / legs.rig.length + kTurnReach * abs(turn)) / dt;
        pace_ = max(min(pace, Real(kHighestPace)), pace_ * (kPaceSeconds / (kPaceSeconds + dt)));
        Pair wanted;
        for (int side = 0; side < 2; ++side) {
            bones_[side] = bones_[side].turned_by(back);
            knees_[side].turn_by(back);
            wanted[side] = reaching(legs, side);
        }
        ease(legs, contact, dt, wanted);

        // The same limits again, but wider and hard, for what easing has let through.
        part_shins(legs, NearestOf<Real>(legs, wanted), kLeastShinGap, kHardCore, contact, wanted);
        close_thighs(legs, kWidestThighs, wanted);
        slow_down(wanted, dt);

        for (int side = 0; side < 2; ++side) {
            const Bones bones = kept_below_hip(legs, side, wanted[side]);
            knees_[side].record((bones.thigh - bones_[side].thigh) * (started_ / dt));
            bones_[side] = bones;
            legs.posed[side].point_along(legs.feet[side].knee_axis, bones.thigh, bones.shin, bones.hinge,
                                         foot_within_ankle(legs, side), legs.pose);
        }
        started_ = 1;
    }

    /// How far to move a foot's target, so that its shin passes the other.
    Point clearing(int side) const { return clearing_.offset(side); }

    /// How far a foot must rise onto its ball, so that the shin can lean over it as far as it last did.
    Real heel_lift(const FootRig& rig, int side, const Rotation& foot) const {
        const Real along_shin = glm::dot(foot * Point(rig.insteps[side]), bones_[side].shin);
        const Real excess = sine_cosine(rig.flat_ankle + kEasyAnkleBend).cosine - along_shin;
        return started_ * smooth_max(excess, Real(0), kAnkleEasing);
    }

    void transfer(auto& archive) {
        for (Bones& bones : bones_) archive(bones.thigh, bones.shin, bones.hinge);
        archive(clearing_, knees_, pace_);
        archive.within(started_, 0.0F, 1.0F);
    }

private:
    // Captured sprints, cuts and jumps come near each of these.
    static constexpr float kDeepestKnee = 0.953F;      // the sine of half of 145 degrees
    static constexpr float kTightestFold = 1.6F;       // minus the cotangent of 148, on its way between two poses
    static constexpr float kHighestAnkle = 0.18F;      // below the hip
    static constexpr float kLeastAnkleDrop = 0.14F;    // and on its way between two poses
    static constexpr float kFurthestOut = 0.88F;       // from under the hip
    static constexpr float kWidestThighs = 2.04F;      // 117 degrees
    static constexpr float kLeastShinGap = 0.065F;     // between their axes, with the calves pressed together
    static constexpr float kMostAnkleBend = 0.87F;     // 50 degrees towards the shin, from flat and upright
    static constexpr float kMostFootTwistSine = 0.7F;  // 44 degrees out of the knee's plane
    static constexpr float kFastestBone = 21;          // rad/s: 1,200 degrees

    // A thigh's hardest push grows with the body's pace, which is in legs a second. This is a little over what captured
    // walks, sidesteps and sprints show.
    static constexpr float kThighPush = 90;      // rad/s^2, at a stand
    static constexpr float kThighPushRate = 44;  // and more, for each unit of pace
    static constexpr float kTurnReach = 0.3F;    // pace for each rad/s: about how far out a knee goes round
    static constexpr float kHighestPace = 100;   // by which nothing is held back
    static constexpr float kPaceSeconds = 0.3F;  // for which a pace still counts, as in a stop or a landing

    static constexpr float kSlightBend = 0.11F;     // the sine of half of 13 degrees: no target pulls a knee straighter
    static constexpr float kEasyThighs = 1.95F;     // 112 degrees, where opening thighs are brought to rest
    static constexpr float kEasyShinGap = 0.084F;   // where the calves touch
    static constexpr float kEasyAnkleBend = 0.63F;  // 36 degrees, where a calf pulls the heel off the ground
    static constexpr float kEasyFootTwistSine = 0.3F;  // 17 degrees, beyond which the hip turns the whole leg
    static constexpr float kFastestSpin = 17;     // rad/s of the root, beyond which it takes the legs round with it
    static constexpr float kLeastRoom = 0.004F;   // that even a planted foot is taken to have under it
    static constexpr float kUpward = 0.6F;        // the sine of a slope: a lower middle is that of one high kick
    static constexpr float kDrawingIn = 4;        // a foot that is a quarter of a leg too high comes half way in
    static constexpr float kHeightEasing = 0.1F;  // the distance over which a rising ankle or a folding leg is slowed
    static constexpr float kShinEasing = 0.03F;   // and a shin that nears the other
    static constexpr float kAnkleEasing = 0.12F;  // and an ankle's bend

    // The push on two shins flips as they meet, so nearer ones than this are pushed less. So are any within a step
    // of passing, above all in a walk, where that flip would show.
    static constexpr float kEasyCore = 0.1F;
    static constexpr float kHardCore = 0.01F;
    static constexpr float kWalkingPace = 1.5F;
    static constexpr float kRunningPace = 2.5F;
    static constexpr float kRunningShare = 0.2F;  // of that step, in a run
    static constexpr float kLeastGain = 0.06F;    // bounds the push where no turn of a bone would part them

    /// Keeps within the limits in good time, and with no jolt.
    void ease(const LegsOf<Real>& legs, const std::array<Real, 2>& contact, Real dt, Pair& wanted) {
        const NearestOf<Real> nearest(legs, wanted);
        const Point apart = nearest.apart(wanted);
        const Point before = glm::mix(apart, nearest.apart(bones_), started_);
        clearing_.update(apart, before, nearest.left(), contact, legs.rig.length, dt);
        part_shins(legs, nearest, kEasyShinGap, kEasyCore, contact, wanted);

        // Radians by which a thigh's step may differ from its last. The first pose may be anywhere.
        const Real push = (kThighPush + kThighPushRate * pace_) * dt * dt + 2 * kPi * (1.0F - started_);
        const Real opened = arc_cosine(glm::dot(bones_[0].thigh, bones_[1].thigh));
        const Real stoppable = sqrt(push * (2.0F * max(kEasyThighs - opened, Real(0)) + 0.25F * push)) - 0.5F * push;
        close_thighs(legs, min(opened + stoppable, Real(kEasyThighs)), wanted);
        slow_down(wanted, dt);
        for (int side = 0; side < 2; ++side) {
            const Real per_thigh = 1.0F / legs.thigh_length(side);
            wanted[side] = knees_[side].follow(bones_[side], wanted[side], legs.shin_length(side) * per_thigh,
                                               legs.targets[side].clearance * per_thigh, push, dt);
        }
    }

    /// The leg that comes nearest to its target.
    Bones reaching(const LegsOf<Real>& legs, int side) const {
        const PosedLeg<Real>& leg = legs.posed[side];
        const TransformOf<Real>& target = legs.targets[side].ankle;
        const Real upper = legs.thigh_length(side);
        const Real lower = legs.shin_length(side);

        // A knee's bend goes here by the sine of its half.
        const auto length_at = [&](float bend) {
            return sqrt(max(leg.length * leg.length - 4.0F * upper * lower * (bend * bend), Real(0)));
        };

        // A foot that is out of reach is lifted, since drawing it in would skate it, or drag it through a stair.
        Point way = target.translation - leg.hip.translation;
        const Real straightest = max(leg.stretch, length_at(kSlightBend));
        const Real reach = leg.eased_stretch(glm::length(way), straightest);
        const Point out = no_longer_than(on_ground(way), kFurthestOut * leg.length);
        const Real down = min(-way.y, sqrt(max(reach * reach - glm::dot(out, out), Real(0))));
        // One that is too high is also drawn in, since the ground that raised it is lower nearer the body.
        const Real allowed = smooth_max(down, kHighestAnkle * leg.length, kHeightEasing * legs.rig.length);
        way = out * (1.0F / (1.0F + (allowed - down) * (kDrawingIn / legs.rig.length)));
        way.y = -allowed;
        const Real distance = smooth_max(glm::length(way), length_at(kDeepestKnee), kHeightEasing * legs.rig.length);
        way = direction_or(way, Point(-kUp));

        const Point toes = target.rotation * (glm::conjugate(legs.feet[side].flat) * Point(kForward));
        Point hinge = leg.hip.rotation * legs.feet[side].knee_axis;
        const Real twist = glm::dot(toes, hinge);
        hinge -= toes * (twist - limited(twist, -kEasyFootTwistSine, kEasyFootTwistSine));
        hinge = direction_or(across(hinge, way), Point(kLeft));

        const Real along = (distance * distance + upper * upper - lower * lower) / (2.0F * distance);
        const Real ahead = sqrt(max(upper * upper - along * along, Real(0)));
        const Point knee = way * along + glm::cross(way, hinge) * ahead;
        return {direction_or(knee, way), direction_or(way * distance - knee, way), hinge};
    }

    /// The least turn of the four bones that opens this gap. A leg that is in the air gives more of the way.
    SAUNTER_SHARED void part_shins(const LegsOf<Real>& legs, const NearestOf<Real>& nearest, float gap, Real core,
                                   const std::array<Real, 2>& contact, Pair& wanted) const {
        const float leg = legs.rig.length;
        const Point apart = nearest.apart(wanted);
        const Real passing = glm::distance(apart, nearest.apart(bones_)) / leg;
        core += started_ * passing * mixed(Real(kRunningShare), 1.0F, smooth_step(kRunningPace, kWalkingPace, pace_));
        const Real overlap = smooth_max(gap * leg - glm::length(apart), Real(0), kShinEasing * leg);
        const Point away = direction_or(apart, nearest.left());
        const Real left_share = 0.5F * (1.0F + contact[1] - contact[0]);
        const std::array<Real, 2> shares{left_share, left_share - 1.0F};
        const std::array knees{across(away, wanted[0].thigh), across(away, wanted[1].thigh)};
        std::array ankles{across(away, wanted[0].shin), across(away, wanted[1].shin)};
        Real gain = kLeastGain;
        for (int side = 0; side < 2; ++side) {
            const Real low = nearest.share_down_shin(side);
            ankles[side] = ankles[side] * low;
            gain += abs(shares[side]) * glm::dot(knees[side] + ankles[side] * low, away);
        }
        const Real push = overlap / gain * glm::length(apart) / sqrt(glm::dot(apart, apart) + core * core * leg * leg);
        for (int side = 0; side < 2; ++side) {
            Bones& bones = wanted[side];
            const Real own = push * shares[side];
            bones.thigh = direction_or(bones.thigh * legs.thigh_length(side) + knees[side] * own, bones.thigh);
            bones.shin = direction_or(bones.shin * legs.shin_length(side) + ankles[side] * own, bones.shin);
        }
    }

    /// Turns the legs whole, out of the splits. That lowers a foot, so the one with more room under it gives more of
    /// the way, and so does the higher thigh.
    SAUNTER_SHARED static void close_thighs(const LegsOf<Real>& legs, Real widest, Pair& wanted) {
        const Point& left = wanted[0].thigh;
        const Point& right = wanted[1].thigh;
        const Point axis = direction_or(glm::cross(left, right), Point(kLeft));
        // Opposite thighs whose middle points up have opened by more than half a turn.
        const Real angle = arc_cosine(glm::dot(left, right));
        const auto is_over = min(left.y + right.y - kUpward * glm::length(left + right), angle - widest) > 0.0F;
        const Real excess = choose(is_over, angle + widest - 2 * kPi, max(angle - widest, Real(0)));
        const auto room = [&](int side) {
            const Real raised = 1.01F + wanted[side].thigh.y;
            return (legs.targets[side].clearance + kLeastRoom * legs.rig.length) * raised;
        };
        Real share = room(0) / (room(0) + room(1));
        for (Bones& bones : wanted) {
            bones = bones.turned_by(about(axis, excess * share));
            share -= 1.0F;
        }
    }

    /// The way between two sound poses may still lead the ankle too high. This turns the whole leg down from there.
    static Bones kept_below_hip(const LegsOf<Real>& legs, int side, const Bones& bones) {
        const Point ankle = bones.thigh * legs.thigh_length(side) + bones.shin * legs.shin_length(side);
        const Point level = on_ground(ankle);
        const Real drop = max(ankle.y + kLeastAnkleDrop * legs.posed[side].length, Real(0));
        // The tangent of half the turn, and a little over.
        const Real half = 0.55F * drop / max(glm::length(level), Real(kLeastAnkleDrop * legs.rig.length));
        const Point axis = direction_or(Point(level.z, Real(0), -level.x), Point(kLeft));
        return bones.turned_by(normalised(Rotation(Real(1), axis * half)));
    }

    /// Takes each leg only as far towards its wanted pose as it can go in this step.
    SAUNTER_SHARED void slow_down(Pair& wanted, Real dt) const {
        const Real most = kFastestBone * dt;
        std::array<Real, 2> shares{most, most};
        std::array thighs{wanted[0].thigh, wanted[1].thigh};
        for (int side = 0; side < 2; ++side) {
            const Bones& last = bones_[side];
            const Real way = max(glm::distance(last.thigh, thighs[side]), glm::distance(last.shin, wanted[side].shin));
            shares[side] = max(most / max(way, most), 1.0F - started_);
            thighs[side] = direction_or(glm::mix(last.thigh, thighs[side], shares[side]), thighs[side]);
        }
        // A leg waits for the other sooner than leave it behind in the splits.
        const auto must_wait = glm::dot(thighs[0], thighs[1]) < sine_cosine(kWidestThighs).cosine;
        const Real least = min(shares[0], shares[1]);
        for (int side = 0; side < 2; ++side)
            wanted[side] = between(bones_[side], wanted[side], choose(must_wait, least, shares[side]));
    }

    /// Thigh and shin go the same share of the way, so that the leg passes through poses between two sound ones.
    static Bones between(const Bones& last, const Bones& wanted, Real share) {
        const Point thigh = direction_or(glm::mix(last.thigh, wanted.thigh, share), wanted.thigh);
        // On the way to a pose far round, the shin would fold flat against the thigh.
        const Point lower = glm::mix(last.shin, wanted.shin, share);
        const Real folded = -glm::dot(lower, thigh) - kTightestFold * glm::length(across(lower, thigh));
        const Point shin = direction_or(lower + thigh * max(folded, Real(0)), wanted.shin);
        // A bent knee shows its own hinge. A straight one keeps what it was given.
        constexpr float kStraightKnee = 0.1F;
        const Point hinge = glm::cross(thigh, shin) + glm::mix(last.hinge, wanted.hinge, share) * Real(kStraightKnee);
        return {thigh, shin, direction_or(across(hinge, thigh), wanted.hinge)};
    }

    /// The target's rotation, as far as the ankle of the bent leg allows it.
    Rotation foot_within_ankle(const LegsOf<Real>& legs, int side) const {
        const Bones& bones = bones_[side];
        const Rotation& foot = legs.targets[side].ankle.rotation;
        const Point instep = foot * Point(legs.rig.insteps[side]);
        const Real least_along = sine_cosine(legs.rig.flat_ankle + kMostAnkleBend).cosine;
        const Real along = max(glm::dot(instep, bones.shin), least_along);
        const Real aside = limited(glm::dot(instep, bones.hinge), -kMostFootTwistSine, kMostFootTwistSine);
        const Real ahead = sqrt(max(1.0F - along * along - aside * aside, Real(0)));
        const Point allowed = bones.shin * along + bones.hinge * aside + glm::cross(bones.shin, bones.hinge) * ahead;
        return rotation_between(instep, direction_or(allowed, instep)) * foot;
    }

    Pair bones_;
    ClearingOf<Real> clearing_;
    std::array<KneeInertiaOf<Real>, 2> knees_;
    Real pace_ = 0;  // the highest of late
    Real started_ = 0;
};

}  // namespace saunter::core
