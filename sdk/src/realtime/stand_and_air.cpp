#include "realtime/stand_and_air.hpp"

#include "features/principal_components.hpp"
#include "features/stance.hpp"
#include "realtime/cycle.hpp"

namespace saunter::sdk {
namespace {

// Shares of the leg's length.
constexpr float kStandingStretch = 0.996F;    // a knee at ease, bent by about ten degrees
constexpr float kStraighterStanding = 0.02F;  // than in the stride: a crouch stays a crouch
constexpr float kAnkleBehindHips = 0.02F;
constexpr float kChestWeight = 0.25F;  // of the chest's lean that the feet come forward under
constexpr float kMostHipTilt = 0.1F;   // radians

constexpr int kMostIdleFrames = 2000;                  // for their main movement: more adds nothing
constexpr std::array kAirMoments{0.12F, 0.5F, 0.85F};  // shares of the time in the air
constexpr float kCapturedAir = 0.4F;  // of a captured jump, which is one effort of one length; a game's may be any

/// For the poses of take-off, top and fall, where there is no capture.
struct AirShape {
    float foot_lift;     // metres
    float foot_forward;  // metres
    float toes_down;     // radians
    float arms_forward;
    float arms_out;
    float lean;
};
constexpr std::array<AirShape, 3> kDefaultAir{{{0.0F, -0.06F, 0.6F, 0.7F, 0.15F, -0.03F},
                                               {0.2F, 0.04F, 0.4F, 0.5F, 0.45F, 0.12F},
                                               {0.04F, 0.06F, 0.25F, 0.3F, 0.6F, 0.08F}}};

/// The frames of a range, about one root under its mean pelvis if `is_still`, and about the moving pelvis if not.
Matrix track_of(const Corpus& corpus, const FrameRange& range, bool is_still) {
    Clip part{"", corpus.skeleton};
    for (int t = 0; t < range.count; ++t) part.append(range.take->clip.pose(range.first + t));
    RootedMotion motion = rooted_at_pelvis(part, corpus.references[0]);
    Vec3 position(0), facing(0);
    for (const Placement& root : motion.roots)
        position += Vec3(root.position), facing += core::turned(core::kForward, root.heading);
    const Placement middle{position / static_cast<float>(range.count), core::heading_of(facing)};
    for (int t = 0; t < range.count && is_still; ++t)
        motion.pose(t)[0] = middle.step_to(motion.roots[t]).transform() * motion.pose(t)[0];
    return make_track(corpus, motion);
}

/// Bends the legs' joints to meet the foot channels, so that later edits start from knees as straight as these.
void fit_legs(const Body& body, Signal& frame) {
    const Corpus& corpus = body.corpus;
    std::vector<Transform> pose(corpus.skeleton.size());
    pose_of(corpus, frame, pose);
    // Each pass eases only part of the way into full stretch.
    for (int pass = 0; pass < 4; ++pass) {
        for (int side = 0; side < 2; ++side) {
            const core::Foot& foot = corpus.feet[side];
            core::reach_with_leg(corpus.skeleton, foot.leg, foot.knee_axis, ankle_of(corpus, frame, side), pose);
        }
    }
    put_pose(corpus, pose, frame);
}

}  // namespace

Signal stand_from_strides(const Body& body, std::span<const Matrix> tracks) {
    const Corpus& corpus = body.corpus;
    Signal frame = mean_stance(corpus, tracks);
    std::vector<Transform> pose(corpus.skeleton.size());
    Signal stretches;
    for (const Matrix& track : tracks) {
        for (int t = 0; t < track.rows(); ++t) {
            pose_of(corpus, track[t], pose);
            for (int side = 0; side < 2; ++side) {
                const core::PosedLeg<float> leg(corpus.skeleton, corpus.feet[side].leg, pose);
                if (track[t][core::kLeftContact + side] > 0.5F) stretches.push_back(leg.stretch / leg.length);
            }
        }
    }
    const float stretch =
        std::min((stretches.empty() ? 1 : quantile(stretches, 0.85F)) + kStraighterStanding, kStandingStretch);

    const auto hip = [&](int side) { return body.position(frame, corpus.feet[side].leg.hip); };
    const float under = glm::mix((hip(0).z + hip(1).z) / 2, body.position(frame, body.chest()).z, kChestWeight) -
                        kAnkleBehindHips * corpus.size;
    std::array<float, 2> rises{};
    for (int side = 0; side < 2; ++side) {
        frame[body.foot(side, kToeForward)] += under - ankle_of(corpus, frame, side).translation.z;
        const Vec3 down = ankle_of(corpus, frame, side).translation - hip(side);
        const float reach = stretch * core::leg_length(corpus.skeleton, corpus.feet[side].leg, corpus.skeleton.rest);
        rises[side] =
            std::sqrt(std::max(reach * reach - down.x * down.x - down.z * down.z, reach * reach / 4)) + down.y;
    }
    // The hips tilt so that both knees are as straight, since legs and mean postures are seldom quite even.
    const float tilt = std::clamp((rises[0] - rises[1]) / glm::distance(hip(0), hip(1)), -kMostHipTilt, kMostHipTilt);
    Signal change(frame.size());
    body.add_turn(frame, 0, core::kForward * tilt, change);
    if (!body.joints.spine.empty()) body.add_turn(frame, body.joints.spine[0], core::kForward * -tilt, change);
    const float spread = tilt * glm::distance(hip(0), hip(1)) / 2;
    add_scaled(frame, change, 1);
    frame[Body::kPelvisHeight] += std::min(rises[0] - spread, rises[1] + spread);
    fit_legs(body, frame);
    return frame;
}

CapturedStand stand_from_idles(const Body& body, std::span<const FrameRange> stands) {
    std::vector<Matrix> tracks;
    int frames = 0;
    for (const FrameRange& range : stands) tracks.push_back(track_of(body.corpus, range, true)), frames += range.count;
    CapturedStand stand{mean_stance(body.corpus, tracks)};
    stand.frame[Body::kPelvisHeight] = quantile(channel_values(tracks, Body::kPelvisHeight), 0.6F);
    fit_legs(body, stand.frame);

    // About each idle's own mean, or the difference between two takes would pass for movement.
    const Signal importance = channel_importance(body.corpus);
    const int interval = frames / kMostIdleFrames + 1;
    Matrix moves(frames / interval + static_cast<int>(tracks.size()), body.joint_channels_end());
    int row = 0;
    for (const Matrix& track : tracks) {
        for (int c = core::rotation_channel(1); c < moves.columns(); ++c) {
            if (body.part_of_channel(c) >= Body::Part::kLeftLeg) continue;
            const float centre = mean(channel_values({&track, 1}, c));
            for (int t = 0; t < track.rows(); t += interval)
                moves[row + t / interval][c] = (track[t][c] - centre) * importance[c];
        }
        row += (track.rows() + interval - 1) / interval;
    }
    const Matrix axis = principal_axes(moves, 1);
    stand.fidget.resize(stand.frame.size());
    for (int c = core::rotation_channel(1); c < moves.columns(); ++c) stand.fidget[c] = axis[0][c] / importance[c];
    return stand;
}

AirPoses default_air_poses(const Body& body, const Signal& stand) {
    AirPoses poses;
    for (size_t i = 0; i < poses.size(); ++i) {
        const AirShape& shape = kDefaultAir[i];
        Signal& change = poses[i] = Signal(stand.size());
        body.add_spine_turn(stand, core::kLeft * shape.lean, change);
        for (int side = 0; side < 2; ++side) {
            change[body.foot(side, kSoleHeight)] = shape.foot_lift * body.size;
            change[body.foot(side, kToeForward)] = shape.foot_forward * body.size;
            change[body.foot(side, kFootPitch)] = shape.toes_down;
            const Vec3 raise(-shape.arms_forward, 0, side == 0 ? shape.arms_out : -shape.arms_out);
            body.add_turn(stand, body.joints.arms[side].shoulder, raise, change);
            body.add_elbow_bend(stand, side, shape.arms_forward, change);
        }
    }
    return poses;
}

AirPoses air_poses_from_jumps(const Body& body, std::span<const FrameRange> jumps, const Signal& stand) {
    AirPoses poses;
    poses.fill(Signal(stand.size()));
    Signal even_stand = stand;
    mirror_frame(body.corpus, body.mirror, even_stand);
    add_scaled(even_stand, stand, 1);
    // Each jump counts with its mirror image, since the stride in hand says which leg leads.
    const float share = 0.5F / static_cast<float>(jumps.size());
    for (const FrameRange& jump : jumps) {
        Matrix track = track_of(body.corpus, jump, false);
        for (size_t i = 0; i < poses.size(); ++i) {
            const auto frame = track[static_cast<int>(kAirMoments[i] * static_cast<float>(jump.count))];
            const float above = frame[Body::kPelvisHeight] - stand[Body::kPelvisHeight];
            for (const int c : {Body::kPelvisHeight, body.foot(0, kSoleHeight), body.foot(1, kSoleHeight)})
                frame[c] -= above;
            add_scaled(poses[i], frame, share);
            mirror_frame(body.corpus, body.mirror, frame);
            add_scaled(poses[i], frame, share);
        }
    }
    const AirPoses plain = default_air_poses(body, stand);
    for (size_t i = 0; i < poses.size(); ++i) {
        Signal& pose = poses[i];
        add_scaled(pose, even_stand, -0.5F);
        std::fill_n(pose.begin(), core::kFirstJointChannel, 0.0F);
        for (size_t c = 0; c < pose.size(); ++c) pose[c] = glm::mix(plain[i][c], pose[c], kCapturedAir);
        // The ground may come at any moment, so no foot hangs below the capsule, and a falling one is ready for it.
        for (int side = 0; side < 2; ++side) {
            float& lift = pose[body.foot(side, kSoleHeight)];
            lift = std::clamp(lift, 0.0F, i == 1 ? body.corpus.size / 2 : plain[2][body.foot(side, kSoleHeight)]);
        }
    }
    return poses;
}

}  // namespace saunter::sdk
