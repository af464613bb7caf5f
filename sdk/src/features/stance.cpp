#include "features/stance.hpp"

#include "features/moves.hpp"
#include "features/replant.hpp"

namespace saunter::sdk {
namespace {

constexpr float kLeastHalfStance = 0.11F;  // of the leg: a catwalk's feet would overlap when standing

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
    std::vector<Transform> best = corpus.usual_pose();
    if (!corpus.feet.empty()) {
        const core::Foot& foot = corpus.feet[0];
        best[0].translation.y -= foot.sole_height(corpus.skeleton.world_of(foot.leg.ankle, best));
    }
    float best_height = -HUGE_VALF;
    for (const CorpusStyle& style : corpus.styles) {
        if (!style.gait.exists()) continue;
        const auto stance = standing_pose(corpus, style);
        const auto world = corpus.skeleton.to_world(stance);
        float height = 0;
        for (int j = 0; j < corpus.skeleton.size(); ++j) height += corpus.twins[j] == j ? world[j].translation.y : 0;
        if (height > best_height) best = stance, best_height = height;
    }
    return best;
}

}  // namespace saunter::sdk
