#include "realtime/responses.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "features/conform.hpp"

namespace saunter::sdk {
namespace {

using core::kForward;
using core::kLeft;
using core::kUp;

// Shares of a twist. The shoulders end a sixth short of the facing, as an aiming person's do, and the head makes that
// up.
constexpr float kPelvisTwist = 0.12F;
constexpr float kSpineTwist = 0.72F;
constexpr float kNeckTwist = 0.08F;

// Radians for each m/s^2: in all, half of what balance would ask, since the legs reach out for the rest.
constexpr float kPelvisLean = 0.035F;
constexpr float kSpineLean = 0.02F;

// A landing, for each metre that the pelvis dips.
constexpr float kDipBack = 0.25F;  // metres: the hips go back as the chest comes forward
constexpr float kDipFold = 1.1F;   // radians, at the hips and again in the spine
constexpr float kDipArms = 2;      // radians forward, for balance

constexpr float kBreath = 0.035F;     // radians of the chest and the collar bones
constexpr float kSwayShift = 0.035F;  // metres towards the leg that takes the weight
constexpr float kSwayTilt = 0.045F;   // radians that its hip rises
constexpr float kGlance = 0.2F;       // radians of the head

constexpr float kSharpAcceleration = 1.2F;  // m/s^2: more than a stride's own surge, once smoothed
constexpr float kPivotRate = 1.8F;          // rad/s
constexpr float kEnoughSeconds = 4;         // of either, to learn from
constexpr double kPriorFrames = 600;        // the defaults weigh as much as this many frames at a unit of each
constexpr float kStrideSeconds = 0.2F;      // smooths away a stride's own surge and sway

}  // namespace

Responses default_responses(const Body& body, const Signal& stand) {
    const Signal none(stand.size());
    Responses r{none, none, none, none, none, none, none, none};
    const core::Humanoid& joints = body.joints;
    const float hips = stand[Body::kPelvisHeight];

    body.add_turn(stand, 0, kUp * kPelvisTwist, r.twist);
    body.add_spine_turn(stand, kUp * kSpineTwist, r.twist);
    for (const int joint : {joints.neck, joints.head}) body.add_turn(stand, joint, kUp * kNeckTwist, r.twist);

    for (const auto& [response, axis, foot_channel] :
         {std::tuple{&r.lean_forward, kLeft, kToeForward}, {&r.lean_left, -kForward, kToeLeft}}) {
        body.add_turn(stand, 0, axis * kPelvisLean, *response);
        body.add_spine_turn(stand, axis * kSpineLean, *response);
        body.add_turn(stand, joints.head, axis * -kSpineLean, *response);
        // The pelvis stays on the path, and the feet go behind it or outside it.
        for (int side = 0; side < 2; ++side) (*response)[body.foot(side, foot_channel)] = -kPelvisLean * hips;
    }

    r.dip[Body::kPelvisHeight] = -body.size;
    r.dip[Body::kPelvisForward] = -kDipBack * body.size;
    body.add_turn(stand, 0, kLeft * kDipFold, r.dip);
    body.add_spine_turn(stand, kLeft * kDipFold, r.dip);
    body.add_turn(stand, joints.head, kLeft * -kDipFold, r.dip);

    body.add_turn(stand, body.chest(), kLeft * (-kBreath / 2), r.breath);
    body.add_turn(stand, joints.neck, kLeft * (kBreath / 2), r.breath);
    for (int side = 0; side < 2; ++side) {
        const Vec3 lift = kForward * (side == 0 ? kBreath : -kBreath) / 2.0F;
        body.add_turn(stand, joints.arms[side].clavicle, lift, r.breath);
        body.add_turn(stand, joints.arms[side].shoulder, -lift / 2.0F, r.breath);
        body.add_turn(stand, joints.arms[side].shoulder, kLeft * -kDipArms, r.dip);
    }

    r.sway[Body::kPelvisLeft] = kSwayShift * body.size;
    body.add_turn(stand, 0, kForward * kSwayTilt, r.sway);
    body.add_spine_turn(stand, kForward * (-1.2F * kSwayTilt), r.sway);

    body.add_spine_turn(stand, kUp * (kGlance / 4), r.fidget);
    for (const int joint : {joints.neck, joints.head}) body.add_turn(stand, joint, kUp * (kGlance / 2), r.fidget);
    return r;
}

CapturedLeans measure_leans(const Body& body, std::span<const Take> takes, const Responses& defaults) {
    // The first three are wanted. The rest keep speed and direction from being taken for them.
    constexpr int kTerms = 7;
    const Corpus& corpus = body.corpus;
    const std::array priors{&defaults.lean_forward, &defaults.lean_left, &defaults.turn};
    std::vector<int> channels;
    for (int c = core::kFirstJointChannel; c < body.joint_channels_end(); ++c) {
        const bool is_rotation = c < core::translation_channel(core::joint_of_channel(c));
        if (is_rotation && body.part_of_channel(c) == Body::Part::kTrunk) channels.push_back(c);
    }
    Eigen::MatrixXd normal = Eigen::MatrixXd::Identity(kTerms, kTerms);
    Eigen::MatrixXd right = Eigen::MatrixXd::Zero(kTerms, static_cast<int>(channels.size()));
    normal.diagonal().head(3) *= kPriorFrames;

    CapturedLeans leans;
    for (const Take& take : takes) {
        const RootedMotion motion = rooted_at_pelvis(take.clip, corpus.references[0]);
        const Matrix raw = raw_channels(motion, corpus.references);
        const int count = motion.frame_count();
        const auto path = tabulate(count, [&](int t) { return Vec3(motion.roots[t].position) / body.size; });
        const auto velocity = smoothed(differences(path, kModelRate), kStrideSeconds * kModelRate);
        const auto acceleration = differences(velocity, kModelRate);
        const Signal turn = smoothed(tabulate(count, [&](int t) { return raw[t][core::kStepTurn] * kModelRate; }),
                                     kStrideSeconds * kModelRate);
        for (int t = 0; t < count; ++t) {
            const Vec3 v = core::turned(velocity[t], -motion.roots[t].heading);
            const Vec3 a = core::turned(acceleration[t], -motion.roots[t].heading);
            leans.start_seconds += std::abs(a.z) > kSharpAcceleration ? 1 / kModelRate : 0;
            leans.pivot_seconds += std::abs(turn[t]) > kPivotRate ? 1 / kModelRate : 0;
            const std::array<float, kTerms> terms{a.z, a.x, turn[t], 1, v.z, v.x, glm::length(v)};
            for (int i = 0; i < kTerms; ++i) {
                for (int k = 0; k < kTerms; ++k) normal(i, k) += terms[i] * terms[k];
            }
            for (size_t n = 0; n < channels.size(); ++n) {
                const int c = channels[n];
                const float unexplained = raw[t][c] - a.z * (*priors[0])[c] - a.x * (*priors[1])[c];
                for (int i = 0; i < kTerms; ++i) right(i, static_cast<int>(n)) += terms[i] * unexplained;
            }
        }
    }
    const Eigen::MatrixXd fit = normal.llt().solve(right);
    const auto response = [&](int term) {
        Signal change(body.channel_count());
        for (size_t n = 0; n < channels.size(); ++n)
            change[channels[n]] = static_cast<float>(fit(term, static_cast<int>(n)));
        return change;
    };
    if (leans.start_seconds >= kEnoughSeconds) leans.forward = response(0);
    if (leans.pivot_seconds >= kEnoughSeconds) leans.left = response(1), leans.turn = response(2);
    return leans;
}

}  // namespace saunter::sdk
