#include "realtime/rehearsed_setup.hpp"

#include "realtime/rehearsal.hpp"
#include "realtime/variation_chain.hpp"

namespace saunter::sdk {
namespace {

constexpr int kShortestRehearsal = 30;
constexpr float kLadderRatio = 1.7F;  // between the speeds of neighbouring gaits

/// Whether the styles are gaits for different speeds, of which the fastest leaves the ground.
bool is_gait_ladder(const Corpus& corpus, const Rehearser& rehearser) {
    std::vector<std::pair<float, int>> rungs;
    for (const CorpusStyle& style : corpus.styles)
        rungs.emplace_back(style.gait.stride_speed, static_cast<int>(rungs.size()));
    std::sort(rungs.begin(), rungs.end());
    const auto too_near = [](const auto& slower, const auto& faster) {
        return faster.first < kLadderRatio * slower.first;
    };
    return rungs.size() > 1 && rungs[0].first > 0 &&
           std::adjacent_find(rungs.begin(), rungs.end(), too_near) == rungs.end() &&
           rehearser.bank(rungs.back().second)->flight_share() > 0.1F;
}

/// A style with no gait is taken as captured, and the variation units carry whatever moves slowly.
std::vector<TrainingSequence> without_gait(const Corpus& corpus, int style, core::VariationModel& chain) {
    std::vector<TrainingSequence> sequences;
    std::vector<Matrix> tracks, constants;
    std::vector<ChainTrack> chain_tracks;
    for (const Take& take : corpus.styles[style].takes) {
        TrainingSequence& sequence = sequences.emplace_back(as_captured(corpus, style, take.clip));
        sequence.motion.contacts = take.contacts;
        tracks.push_back(raw_channels(sequence.motion, corpus.references));
        const int count = take.clip.frame_count();
        chain_tracks.push_back(
            {tabulate(count, [](int t) { return t * core::VariationModel::kIdleCadence / kModelRate; }),
             Signal(count)});
        constants.emplace_back(count, 1);
        for (int t = 0; t < count; ++t) constants.back()[t][0] = 1;
    }
    VariationFit fit = fit_variation(tracks, constants, 0, channel_importance(corpus));
    chain = fit_variation_chain(fit, chain_tracks);
    for (size_t i = 0; i < sequences.size(); ++i) {
        for (int t = 0; t < tracks[i].rows(); ++t) {
            std::copy_n(fit.units[i][t].begin(), core::kVariationUnits,
                        sequences[i].frame_controls[t].controls.variation.begin());
        }
    }
    return sequences;
}

}  // namespace

TrainingSetup setup_from_rehearsals(const Corpus& corpus, int frames_per_style, std::uint64_t seed) {
    const Rehearser rehearser(corpus);
    const int style_count = static_cast<int>(corpus.styles.size());
    std::vector<core::VariationModel> chains(style_count);
    TrainingSetup result = make_setup(corpus, [&](const Visit& visit) {
        for (int style = 0; style < style_count; ++style) {
            if (!rehearser.bank(style)) {
                for (const TrainingSequence& sequence : without_gait(corpus, style, chains[style]))
                    visit(style, sequence);
                continue;
            }
            chains[style] = rehearser.bank(style)->variation_chain();
            core::Random random(seed, ~static_cast<std::uint64_t>(style));
            const auto captured_frames = static_cast<int>(corpus.styles[style].walking_seconds() * kModelRate);
            for (int left = std::max(frames_per_style, 3 * captured_frames); left > 0;) {
                const TrainingSequence rehearsal = rehearser.rehearse(style, random);
                left -= rehearsal.motion.frame_count();
                if (rehearsal.motion.frame_count() >= kShortestRehearsal || left <= 0) visit(style, rehearsal);
            }
        }
    });
    core::ModelData& model = result.model;
    model.control_count = core::Controls::kCount;
    model.has_contacts = !corpus.feet.empty();
    model.has_gait_ladder = is_gait_ladder(corpus, rehearser);
    for (int style = 0; style < style_count; ++style) {
        model.styles[style].gait = corpus.styles[style].gait;
        model.styles[style].variation = chains[style];
    }
    return result;
}

}  // namespace saunter::sdk
