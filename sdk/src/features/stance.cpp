#include "features/stance.hpp"

#include "features/encoding.hpp"
#include "features/moves.hpp"

namespace saunter::sdk {
namespace {

constexpr float kLeastHalfStance = 0.11F;  // of the leg: a catwalk's feet would overlap when standing
constexpr float kMidStance = 0.9F;         // the quantile of the pelvis's height at which it is over one straight leg
constexpr float kFirmContact = 0.9F;
constexpr float kStillSpeed = 0.1F;  // legs a second: a sway, and slower than any walk
constexpr double kLeastStillSeconds = 1;

std::vector<Transform> on_the_floor(const Corpus& corpus, std::vector<Transform> pose) {
    const core::Foot& foot = corpus.feet[0];
    pose[0].translation.y -= foot.sole_height(corpus.skeleton.world_of(foot.leg.ankle, pose));
    return pose;
}

std::vector<Transform> mean_pose(const Corpus& corpus, const Clip& frames) {
    const std::array<const Clip*, 1> clips{&frames};
    const std::vector<Quat> means = mean_rotations(clips, {corpus.feet[0].leg.hip, corpus.feet[1].leg.hip});
    std::vector<Transform> pose = corpus.skeleton.rest;
    for (size_t j = 0; j < pose.size(); ++j) pose[j].rotation = means[j];
    return pose;
}

/// The mean of the frames in which the style stands still on both feet, if it does.
std::optional<std::vector<Transform>> captured_stand(const Corpus& corpus, const CorpusStyle& style) {
    Clip still{.skeleton = corpus.skeleton, .fps = style.takes[0].clip.fps};
    for (const Take& take : style.takes) {
        for (int t = 1; t < std::ssize(take.contacts); ++t) {
            const float step = glm::distance(take.clip.pose(t)[0].translation, take.clip.pose(t - 1)[0].translation);
            const bool is_planted = std::min(take.contacts[t][0], take.contacts[t][1]) > kFirmContact;
            if (is_planted && step * still.fps < kStillSpeed * corpus.size) still.append(take.clip.pose(t));
        }
    }
    if (still.seconds() < kLeastStillSeconds) return std::nullopt;
    return on_the_floor(corpus, mean_pose(corpus, still));
}

/// The mean of its typical strides, drawn up over flat feet. The mean of a walk and a run would be neither.
std::optional<std::vector<Transform>> stand_from_strides(const Corpus& corpus, const CorpusStyle& style) {
    if (!style.gait.exists()) return std::nullopt;
    Clip strides{.skeleton = corpus.skeleton};
    Signal heights;
    for (const Passage& each : find_moves(corpus, style.takes).typical) {
        for (int t = each.first; t < each.end(); ++t) {
            strides.append(style.takes[each.take].clip.pose(t));
            heights.push_back(style.takes[each.take].clip.pose(t)[0].translation.y);
        }
    }
    if (heights.empty()) return std::nullopt;
    std::vector<Transform> pose = mean_pose(corpus, strides);
    pose[0].translation = core::kUp * quantile(heights, kMidStance);
    for (int side = 0; side < 2; ++side) {
        const core::Foot& foot = corpus.feet[side];
        const Transform striding = corpus.skeleton.world_of(foot.leg.ankle, pose);
        const float outwards = side == 0 ? 1 : -1;
        Transform ankle{core::on_ground(striding.translation), core::about_up(foot.yaw(striding)) * foot.flat};
        ankle.translation.x = outwards * std::max(outwards * ankle.translation.x, kLeastHalfStance * corpus.size);
        ankle.translation.y -= foot.sole_height(ankle);
        core::reach_with_leg(corpus.skeleton, foot.leg, foot.knee_axis, ankle, pose);
    }
    return pose;
}

}  // namespace

std::vector<Transform> most_upright_stance(const Corpus& corpus) {
    if (corpus.feet.empty()) return corpus.usual_pose();
    std::vector<Transform> best = on_the_floor(corpus, corpus.usual_pose());
    float best_height = -HUGE_VALF;
    const auto consider = [&](const std::vector<Transform>& stance) {
        const auto world = corpus.skeleton.to_world(stance);
        float height = 0;
        for (int j = 0; j < corpus.skeleton.size(); ++j) height += corpus.twins[j] == j ? world[j].translation.y : 0;
        if (height <= best_height) return;
        best = stance;
        best_height = height;
    };
    for (const CorpusStyle& style : corpus.styles) {
        if (const auto stand = stand_from_strides(corpus, style)) consider(*stand);
        if (const auto stand = captured_stand(corpus, style)) consider(*stand);
    }
    return best;
}

}  // namespace saunter::sdk
