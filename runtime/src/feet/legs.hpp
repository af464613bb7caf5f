// What each step of posing the legs works on. All of it is in the root frame.
#pragma once

#include <array>

#include "model/model.hpp"

namespace saunter::core {

/// What those steps need to know of a model, found once.
struct FootRig {
    explicit FootRig(const ModelData& model) {
        const Skeleton& skeleton = model.skeleton;
        for (size_t side = 0; side < model.feet.size(); ++side) {
            const Foot& foot = model.feet[side];
            const Leg& leg = foot.leg;
            length = leg_length(skeleton, leg, skeleton.rest);
            sole = glm::distance(foot.heel, foot.ball);
            insteps[side] = direction_or(foot.toe_joint(), glm::conjugate(foot.flat) * kForward);
            standing_toes[side] = skeleton.world_of(leg.ankle, model.stance) * foot.toe_joint();
            flat_ankle = arc_cosine(-(foot.flat * insteps[side]).y);
            if (leg.toe == kNoJoint || skeleton.parents[leg.toe] != leg.ankle) continue;
            for (int j = 1; j < skeleton.size(); ++j) {
                if (skeleton.parents[j] == leg.toe) toe_tips[side] = j;
            }
        }
    }

    float length = 1;                                 // of a leg
    float sole = 0;                                   // from under the ankle to the ball
    std::array<Vec3, 2> insteps{kForward, kForward};  // the way from the ankle to the toe joint, in the ankle's frame
    float flat_ankle = 0;                             // radians from an upright shin to the instep of a flat foot
    std::array<Vec3, 2> standing_toes{};
    std::array<int, 2> toe_tips{kNoJoint, kNoJoint};
};

/// A foot on its way through the host's ground, and what the body may do to reach it.
template <RealType Real>
struct FootTargetOf {
    TransformOf<Real> ankle;
    Real most_drop = 0;  // of the pelvis
    Real lowest_ground = 0;
    Real clearance = 0;                      // of the sole, above its ground
    Real spare_reach = 0;                    // that the leg is to keep, by sinking the pelvis sooner
    QuatOf<Real> unrolled = ankle.rotation;  // the ankle's rotation before its heel was lifted
};
using FootTarget = FootTargetOf<float>;

/// The way that a leg lies, as unit vectors.
template <RealType Real>
struct BonesOf {
    Vec3Of<Real> thigh{Real(0)};
    Vec3Of<Real> shin{Real(0)};
    Vec3Of<Real> hinge{Real(0)};  // of the knee, to the left

    BonesOf turned_by(const QuatOf<Real>& turn) const { return {turn * thigh, turn * shin, turn * hinge}; }
};

/// Both legs of one pose, left first.
template <RealType Real>
struct LegsOf {
    LegsOf(const ModelData& model, const FootRig& model_rig, PoseOf<Real> local)
        : rig(model_rig),
          pose(local),
          feet{FootOf<Real>::in_every_lane(model.feet[0]), FootOf<Real>::in_every_lane(model.feet[1])},
          posed{PosedLeg<Real>(model.skeleton, model.feet[0].leg, local),
                PosedLeg<Real>(model.skeleton, model.feet[1].leg, local)},
          thighs{glm::length(posed[0].knee.translation), glm::length(posed[1].knee.translation)} {}

    Real thigh_length(int side) const { return thighs[side]; }
    Real shin_length(int side) const { return posed[side].length - thighs[side]; }
    void sink_pelvis(Real by) {
        pose[0].translation.y -= by;
        for (PosedLeg<Real>& leg : posed) leg.hip.translation.y -= by;
    }

    const FootRig& rig;
    PoseOf<Real> pose;
    std::array<FootOf<Real>, 2> feet;
    std::array<PosedLeg<Real>, 2> posed;  // as the model has them
    std::array<Real, 2> thighs;
    std::array<FootTargetOf<Real>, 2> targets;
};

}  // namespace saunter::core
