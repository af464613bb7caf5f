// The second half of retargeting: placing the pelvis, and putting the target's feet where the source's are.
#pragma once

#include "retarget/figure.hpp"

namespace saunter::core {

class Footing {
public:
    /// `turning` lists the target's joints that turn, from the pelvis on.
    Footing(const Figure& source, const Figure& target, std::span<const int> turning);
    /// For the model's own rig, whose feet are in place once its pelvis is.
    explicit Footing(float scale) : scale_(scale) {}

    float scale() const { return scale_; }
    /// The source's joints whose positions apply() reads.
    std::vector<int> placed_joints() const;

    /// `turning` has the world rotations that RotationTransfer left. The legs' change, and the pelvis gets a position.
    template <RealType Real>
    void apply(ConstPoseOf<Real> source_world, PoseOf<Real> turning) const {
        using Point = Vec3Of<Real>;
        if (feet_.empty()) {
            turning[0].translation = source_world[0].translation * Real(scale_);
            return;
        }
        const Real share = 1.0F / static_cast<float>(feet_.size());
        Point pelvis(hip_offset_);
        Point hips[2]{pelvis, pelvis};  // from the pelvis. With NEON, a Point has no default
        for (size_t i = 0; i < feet_.size(); ++i) {
            hips[i] = turning[0].rotation * Point(feet_[i].hip);
            pelvis += (source_world[feet_[i].source.leg.hip].translation * Real(scale_) - hips[i]) * share;
        }

        Point goals[2]{pelvis, pelvis};
        Real drop = 0;
        for (size_t i = 0; i < feet_.size(); ++i) {
            const FootPair& foot = feet_[i];
            const Leg& leg = foot.turning;
            const Point ball = place_ball(foot, source_world[foot.source.leg.ankle]);
            goals[i] = ball - turning[leg.ankle].rotation * Point(foot.target.ball);
            if (foot.toe_length > 0) lift_toes(foot, ball.y, turning[leg.toe].rotation);
            const Real stretch = glm::length(turning[leg.hip].rotation * Point(foot.thigh) +
                                             turning[leg.knee].rotation * Point(foot.shin));
            const Real reach = limited(stretch, kEasyReach * foot.leg_length, kFullReach * foot.leg_length);
            const Real needed = min(drop_to_reach(pelvis + hips[i], goals[i], reach), kDeepestDrop * reach);
            drop = smooth_max(drop, needed, kDropEasing * foot.leg_length);
        }
        pelvis.y -= drop;

        turning[0].translation = pelvis;
        for (size_t i = 0; i < feet_.size(); ++i) bend_leg<Real>(feet_[i], pelvis + hips[i], goals[i], turning);
    }

private:
    // Shares of the leg's length.
    static constexpr float kEasyReach = PosedLeg<float>::kEasyStretch;  // the IK is exact up to here
    static constexpr float kFullReach = 0.999F;
    static constexpr float kDropEasing = 0.012F;
    static constexpr float kDeepestDrop = 0.25F;

    struct FootPair {
        Foot source;
        Foot target;
        float leg_length = 0;            // the target's, as is all below
        Leg turning;                     // its places among the joints that turn
        Vec3 hip{0}, thigh{0}, shin{0};  // in the frames of the pelvis, hip and knee
        Vec3 extra_sole{0};              // from heel to ball on a flat foot, beyond the source's scaled sole
        float extra_width = 0;
        float toe_length = 0;            // 0 if the toes cannot bend
        Vec3 toe_ahead{0}, toe_axis{0};  // in the toe's frame
    };

    /// How far the hip must come down to reach the ankle's goal; negative if there is room to spare.
    template <RealType Real>
    static Real drop_to_reach(const Vec3Of<Real>& hip, const Vec3Of<Real>& goal, Real reach) {
        const Vec3Of<Real> gap = hip - goal;
        return gap.y - sqrt(max(reach * reach - (gap.x * gap.x + gap.z * gap.z), 0.25F * reach * reach));
    }

    /// Bends the toes up, so that they do not dig in below the ball of the foot or the ground, whichever is lower.
    template <RealType Real>
    static void lift_toes(const FootPair& foot, Real ball_height, QuatOf<Real>& toe) {
        // The sines of the toes' pitch, and of how far they may dip. The lift is the sum of the two angles.
        const Real pitch = (toe * Vec3Of<Real>(foot.toe_ahead)).y;
        const Real dip = limited(ball_height * (1 / foot.toe_length), 0.0F, 1.0F);
        const Real pitch_cosine = sqrt(max(1.0F - pitch * pitch, Real(0)));
        const Real dip_cosine = sqrt(1.0F - dip * dip);
        const Real sine = choose(pitch < -dip, pitch * dip_cosine + dip * pitch_cosine, Real(0));
        const Real cosine = choose(pitch < -dip, pitch_cosine * dip_cosine - pitch * dip, Real(1));
        toe = toe * normalised(QuatOf<Real>(1.0F + cosine, Vec3Of<Real>(foot.toe_axis) * sine));
    }

    /// The balls of the two feet coincide while the heel is the higher end. While it is the lower, the extra length of
    /// sole pivots with the foot, which keeps the target's heel as still as the source's.
    template <RealType Real>
    Vec3Of<Real> place_ball(const FootPair& foot, const TransformOf<Real>& source_ankle) const {
        using Point = Vec3Of<Real>;
        const QuatOf<Real> turn = source_ankle.rotation * glm::conjugate(QuatOf<Real>(foot.source.flat));
        const Point along = turn * Point(kForward);
        const Point side = turn * Point(kLeft);
        const Point ahead = on_ground(along) * (1.0F / max(sqrt(along.x * along.x + along.z * along.z), Real(0.3F)));
        const Point left(ahead.z, Real(0), -ahead.x);
        const Point pivot = (along - ahead) * Real(foot.extra_sole.z) + (side - left) * Real(foot.extra_sole.x);
        return (source_ankle * Point(foot.source.ball)) * Real(scale_) + pivot * smooth_step(-0.04F, 0.04F, along.y) +
               on_ground(side) * Real(foot.extra_width);
    }

    /// The ankle keeps its world rotation.
    template <RealType Real>
    void bend_leg(const FootPair& foot, const Vec3Of<Real>& hip, const Vec3Of<Real>& goal, PoseOf<Real> turning) const {
        QuatOf<Real>& thigh = turning[foot.turning.hip].rotation;
        QuatOf<Real>& shin = turning[foot.turning.knee].rotation;
        TransformOf<Real> bones[] = {
            {hip, thigh}, {Vec3Of<Real>(foot.thigh), glm::conjugate(thigh) * shin}, {Vec3Of<Real>(foot.shin)}};
        const Leg joints{0, 1, 2};
        PosedLeg<Real>(bare_leg_, joints, bones).reach(Vec3Of<Real>(foot.target.knee_axis), {goal}, bones);
        thigh = bones[0].rotation;
        shin = thigh * bones[1].rotation;
    }

    std::vector<FootPair> feet_;
    Skeleton bare_leg_;  // a hip, a knee and an ankle
    float scale_ = 1;
    Vec3 hip_offset_{0};  // makes up for the difference in ankle height and foot length
};

}  // namespace saunter::core
