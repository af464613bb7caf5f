#include "training/dataset.hpp"

#include "features/variation_chain.hpp"

namespace saunter::sdk {
namespace {

constexpr int kShortestRehearsal = 30;
constexpr float kLadderRatio = 1.7F;  // between the speeds of neighbouring gaits

/// Hands every sequence to its argument, the same ones on every call.
using Visit = std::function<void(int style, const Rehearsal&)>;
using Sequences = std::function<void(const Visit&)>;

/// The root and the legs count most; other joints by how much of the body they move.
Signal weigh_features(const Corpus& corpus, const core::FeatureLayout& layout) {
    const Signal importance = channel_importance(corpus);
    return tabulate(layout.size(), [&](int i) {
        const auto [channel, spread] = layout.features[i];
        if (channel < core::kLeftContact) return channel == core::kStepLeft ? 1.0F : 3.0F;
        if (channel < core::kFirstJointChannel) return 1.5F;
        const int joint = (channel - core::kFirstJointChannel) / 6;
        const bool carries_foot = std::any_of(corpus.feet.begin(), corpus.feet.end(), [&](const core::Foot& foot) {
            return corpus.skeleton.is_under(foot.leg.ankle, joint);
        });
        const float moved = spread * importance[channel] / (0.1F * corpus.size);
        return std::clamp(std::sqrt(moved), 0.2F, 1.5F) * (carries_foot ? 1.5F : 1.0F);
    });
}

/// The stance of the style that holds its head highest.
std::vector<Transform> most_upright_stance(const Corpus& corpus, const Rehearser& rehearser) {
    std::vector<Transform> best = corpus.usual_pose();
    if (!corpus.feet.empty()) {
        const core::Foot& foot = corpus.feet[0];
        best[0].translation.y -= foot.sole_height(corpus.skeleton.world_of(foot.leg.ankle, best));
    }
    float best_height = -HUGE_VALF;
    for (int style = 0; style < static_cast<int>(corpus.styles.size()); ++style) {
        if (!rehearser.bank(style)) continue;
        const auto stance = rehearser.stance(style);
        const auto world = corpus.skeleton.to_world(stance);
        float height = 0;
        for (int j = 0; j < corpus.skeleton.size(); ++j) height += corpus.twins[j] == j ? world[j].translation.y : 0;
        if (height > best_height) best = stance, best_height = height;
    }
    return best;
}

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

/// Goes through the sequences twice, first for their statistics, so that they are never all held unnormalised.
Groundwork lay_groundwork(const Corpus& corpus, const Rehearser& rehearser, const Sequences& sequences) {
    Groundwork result;
    core::ModelData& model = result.model;
    model.frame_rate = kModelRate;
    model.skeleton = corpus.skeleton;
    model.feet = corpus.feet;
    model.stance = most_upright_stance(corpus, rehearser);
    for (const CorpusStyle& style : corpus.styles) model.styles.push_back({style.name});

    ChannelStatistics statistics;
    int frame_count = 0;
    sequences([&](int /*style*/, const Rehearsal& sequence) {
        statistics.add(raw_channels(sequence.motion, corpus.references));
        frame_count += sequence.motion.frame_count();
    });
    model.layout = statistics.layout(corpus.references);
    if (model.layout.size() == 0) {
        throw InputError(corpus.styles[0].takes[0].clip.name, "nothing moves in any clip; give clips with motion");
    }

    Dataset& data = result.data;
    data.frames = Matrix(frame_count, model.layout.size());
    data.cues.reserve(frame_count);
    data.sequences.resize(corpus.styles.size());
    data.feature_weights = weigh_features(corpus, model.layout);
    sequences([&](int style, const Rehearsal& sequence) {
        const Matrix raw = raw_channels(sequence.motion, corpus.references);
        const int first = static_cast<int>(data.cues.size());
        for (int t = 0; t < raw.rows(); ++t) normalise(model.layout, raw[t], data.frames[first + t]);
        data.sequences[style].push_back({first, raw.rows()});
        data.cues.insert(data.cues.end(), sequence.cues.begin(), sequence.cues.end());
    });
    return result;
}

Rehearsal as_captured(const Corpus& corpus, int style, const Clip& clip) {
    return {rooted_at_pelvis(clip, corpus.references[0]), std::vector<Cue>(clip.frame_count(), {style, style})};
}

/// A style with no gait is taken as captured, and the variation units carry whatever moves slowly.
std::vector<Rehearsal> without_gait(const Corpus& corpus, int style, core::VariationModel& chain) {
    std::vector<Rehearsal> sequences;
    std::vector<Matrix> tracks, constants;
    std::vector<ChainTrack> chain_tracks;
    for (const Take& take : corpus.styles[style].takes) {
        Rehearsal& sequence = sequences.emplace_back(as_captured(corpus, style, take.clip));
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
                        sequences[i].cues[t].controls.variation.begin());
        }
    }
    return sequences;
}

}  // namespace

int Dataset::draw(int length, core::Random& random) const {
    const auto& choices = sequences[random.below(static_cast<int>(sequences.size()))];
    const auto starts = [&](const Sequence& sequence) { return std::max(sequence.count - length + 1, 0); };
    int total = 0;
    for (const Sequence& sequence : choices) total += starts(sequence);
    int pick = random.below(total);
    auto sequence = choices.begin();
    for (; pick >= starts(*sequence); ++sequence) pick -= starts(*sequence);
    return sequence->first + pick;
}

int Dataset::longest_run() const {
    int shortest = frames.rows();
    for (const auto& choices : sequences) {
        int longest = 0;
        for (const Sequence& sequence : choices) longest = std::max(longest, sequence.count);
        shortest = std::min(shortest, longest);
    }
    return shortest;
}

Signal Dataset::middle(int style, int count) const {
    const auto longest = std::max_element(sequences[style].begin(), sequences[style].end(),
                                          [](const auto& a, const auto& b) { return a.count < b.count; });
    Signal values;
    for (int t = 0; t < count; ++t) {
        const auto frame = frames[longest->first + (longest->count - count) / 2 + t];
        values.insert(values.end(), frame.begin(), frame.end());
    }
    return values;
}

void Dataset::write_context(int frame, std::span<float> context) const {
    const Cue& cue = cues[frame];
    std::fill_n(context.begin(), sequences.size(), 0.0F);
    context[cue.style] += 1 - cue.other_share;
    context[cue.other_style] += cue.other_share;
    if (context.size() > sequences.size()) cue.controls.write(context.subspan(sequences.size()));
}

Groundwork groundwork_from_captures(const Corpus& corpus, float rate) {
    Groundwork result = lay_groundwork(corpus, Rehearser(corpus), [&](const Visit& visit) {
        for (int style = 0; style < static_cast<int>(corpus.styles.size()); ++style) {
            for (const Take& take : corpus.styles[style].takes)
                visit(style, as_captured(corpus, style, resampled(take.clip, rate)));
        }
    });
    result.model.frame_rate = rate;
    return result;
}

Groundwork groundwork_from_rehearsals(const Corpus& corpus, int frames_per_style, std::uint64_t seed) {
    const Rehearser rehearser(corpus);
    const int style_count = static_cast<int>(corpus.styles.size());
    std::vector<core::VariationModel> chains(style_count);
    Groundwork result = lay_groundwork(corpus, rehearser, [&](const Visit& visit) {
        for (int style = 0; style < style_count; ++style) {
            if (!rehearser.bank(style)) {
                for (const Rehearsal& sequence : without_gait(corpus, style, chains[style])) visit(style, sequence);
                continue;
            }
            chains[style] = rehearser.bank(style)->variation_chain();
            core::Random random(seed, ~static_cast<std::uint64_t>(style));
            const auto captured_frames = static_cast<int>(corpus.styles[style].walking_seconds() * kModelRate);
            for (int left = std::max(frames_per_style, 3 * captured_frames); left > 0;) {
                const Rehearsal rehearsal = rehearser.rehearse(style, random);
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
