#include "features/stance.hpp"

#include "features/encoding.hpp"
#include "features/moves.hpp"
#include "features/replant.hpp"

namespace saunter::sdk {
namespace {

constexpr float kLeastHalfStance = 0.11F;  // of the leg: a catwalk's feet would overlap when standing
constexpr float kFirmContact = 0.9F;
constexpr float kStillSpeed = 0.1F;  // legs a second: a sway, and slower than any walk
constexpr double kLeastStillSeconds = 1;

std::vector<Transform> on_the_floor(const Corpus& corpus, std::vector<Transform> pose) {
    const core::Foot& foot = corpus.feet[0];
    pose[0].translation.y -= foot.sole_height(corpus.skeleton.world_of(foot.leg.ankle, pose));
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
    const std::array<const Clip*, 1> clips{&still};
    const std::vector<Quat> means = mean_rotations(clips, {corpus.feet[0].leg.hip, corpus.feet[1].leg.hip});
    std::vector<Transform> pose = corpus.skeleton.rest;
    for (size_t j = 0; j < pose.size(); ++j) pose[j].rotation = means[j];
    return on_the_floor(corpus, std::move(pose));
}

std::vector<Transform> standing_pose(const Corpus& corpus, const CorpusStyle& style) {
    const FoundMoves found = find_moves(corpus, style.takes);
    const Move primary = found.primary();
    const auto moves =
        std::count_if(found.strides.begin(), found.strides.end(), [](const auto& strides) { return !strides.empty(); });
    std::vector<Matrix> tracks;
    if (moves > 1 || (moves == 1 && direction_of(primary) != 0)) {
        // The mean of a walk, a run and a backward walk is none of them.
        for (const Strides& strides : found.strides[primary])
            tracks.push_back(make_track(corpus, *strides.take, strides.stretch, direction_of(primary)));
    } else {
        for (const Take& take : style.takes) {
            for (const Stretch& stretch : take.stretches) tracks.push_back(make_track(corpus, take, stretch));
        }
    }
    const Signal frame = mean_stance(corpus, tracks);
    RootedMotion motion{{Placement{}}, corpus.skeleton.rest, {{1, 1}}};
    pose_of(corpus, frame, motion.poses);
    replant_feet(corpus, {{{ankle_of(corpus, frame, 0)}, {ankle_of(corpus, frame, 1)}}}, motion);
    return motion.poses;
}

}  // namespace

Signal mean_stance(const Corpus& corpus, std::span<const Matrix> tracks) {
    Signal stance = tabulate(tracks[0].columns(), [&](int channel) { return mean(channel_values(tracks, channel)); });
    stance[core::kStepLeft] = stance[core::kStepForward] = stance[core::kStepTurn] = 0;
    stance[core::kLeftContact] = stance[core::kRightContact] = 1;
    const int pelvis_height = core::translation_channel(0) + 1;
    stance[pelvis_height] = quantile(channel_values(tracks, pelvis_height), 0.9F);

    const auto left = std::span(stance).subspan(foot_channel(corpus, 0, 0));
    const auto right = std::span(stance).subspan(foot_channel(corpus, 1, 0));
    for (const int channel : {kSoleHeight, kFootPitch, kFootRoll}) left[channel] = right[channel] = 0;
    const float between_ankles = ankle_of(corpus, stance, 0).translation.x - ankle_of(corpus, stance, 1).translation.x;
    const float widen =
        std::max(0.0F, kLeastHalfStance * corpus.size - std::min(left[kToeLeft] - right[kToeLeft], between_ankles) / 2);
    left[kToeLeft] += widen;
    right[kToeLeft] -= widen;
    return stance;
}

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
        if (style.gait.exists()) consider(standing_pose(corpus, style));
        if (const auto stand = captured_stand(corpus, style)) consider(*stand);
    }
    return best;
}

}  // namespace saunter::sdk
