#include "features/stride_frames.hpp"

#include "features/conform.hpp"

namespace saunter::sdk {

using core::FeatureLayout;
using core::Foot;

Matrix make_track(const Corpus& corpus, const Take& take, const Stretch& stretch, float direction) {
    RootedMotion motion = rooted_on_path(take.clip, stretch, corpus.references[0]);
    const auto first = take.contacts.begin() + stretch.first_frame;
    motion.contacts.assign(first, first + stretch.frame_count());
    const Transform turn{Vec3(0), core::about_up(direction)};
    for (int t = 0; t < motion.frame_count() && direction != 0; ++t) motion.pose(t)[0] = turn * motion.pose(t)[0];
    return make_track(corpus, motion);
}

Matrix make_track(const Corpus& corpus, const RootedMotion& motion) {
    const Matrix raw = raw_channels(motion, corpus.references);

    Matrix track(raw.rows(), foot_channel(corpus, 2, 0));
    for (int t = 0; t < raw.rows(); ++t) {
        std::copy(raw[t].begin(), raw[t].end(), track[t].begin());
        for (int side = 0; side < 2; ++side) {
            const Foot& foot = corpus.feet[side];
            const Transform ankle = corpus.skeleton.world_of(foot.leg.ankle, motion.pose(t));
            const Vec3 tilt =
                core::to_exp_map(core::about_up(-foot.yaw(ankle)) * ankle.rotation * glm::conjugate(foot.flat));
            const auto out = track[t].subspan(foot_channel(corpus, side, 0));
            out[kToeLeft] = foot.ball_at(ankle).x;
            out[kSoleHeight] = foot.sole_height(ankle);
            out[kToeForward] = foot.ball_at(ankle).z;
            out[kFootPitch] = tilt.x;
            out[kFootRoll] = tilt.z;
            out[kFootYaw] = foot.yaw(ankle);
        }
    }
    return track;
}

Signal channel_values(std::span<const Matrix> tracks, int channel) {
    Signal values;
    for (const Matrix& track : tracks) {
        for (int t = 0; t < track.rows(); ++t) values.push_back(track[t][channel]);
    }
    return values;
}

void pose_of(const Corpus& corpus, std::span<const float> frame, std::span<Transform> pose) {
    for (int j = 0; j < corpus.skeleton.size(); ++j) {
        pose[j] = {
            j == 0 ? FeatureLayout::vector_at(frame, core::translation_channel(0))
                   : corpus.skeleton.rest[j].translation,
            core::from_exp_map(FeatureLayout::vector_at(frame, core::rotation_channel(j))) * corpus.references[j]};
    }
}

void put_pose(const Corpus& corpus, std::span<const Transform> pose, std::span<float> frame) {
    for (int axis = 0; axis < 3; ++axis) frame[core::translation_channel(0) + axis] = pose[0].translation[axis];
    for (int j = 0; j < corpus.skeleton.size(); ++j) {
        const Vec3 map = core::to_exp_map(pose[j].rotation * glm::conjugate(corpus.references[j]));
        for (int axis = 0; axis < 3; ++axis) frame[core::rotation_channel(j) + axis] = map[axis];
    }
}

Transform ankle_of(const Corpus& corpus, std::span<const float> frame, int side) {
    const Foot& foot = corpus.feet[side];
    const auto in = frame.subspan(foot_channel(corpus, side, 0));
    Transform ankle{Vec3(0),
                    core::about_up(in[kFootYaw]) * core::from_exp_map({in[kFootPitch], 0, in[kFootRoll]}) * foot.flat};
    const Vec3 ball = foot.ball_at(ankle);
    ankle.translation = {in[kToeLeft] - ball.x, in[kSoleHeight] - foot.sole_height(ankle), in[kToeForward] - ball.z};
    return ankle;
}

Signal channel_importance(const Corpus& corpus) {
    Signal importance(core::rotation_channel(corpus.skeleton.size()), 1);
    const Signal reach = corpus.reaches();
    for (int j = 0; j < corpus.skeleton.size(); ++j)
        std::fill_n(&importance[core::rotation_channel(j)], 3, reach[j] + 0.03F * corpus.size);
    importance[core::kStepLeft] = importance[core::kStepForward] = importance[core::kStepTurn] = 0.3F * kModelRate;
    importance[core::kLeftContact] = importance[core::kRightContact] = 0;
    return importance;
}

}  // namespace saunter::sdk
