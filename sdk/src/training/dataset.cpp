#include "training/dataset.hpp"

#include "features/stance.hpp"

namespace saunter::sdk {
namespace {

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
    const FrameControls& given = frame_controls[frame];
    std::fill_n(context.begin(), sequences.size(), 0.0F);
    context[given.style] += 1 - given.other_share;
    context[given.other_style] += given.other_share;
    if (context.size() > sequences.size()) given.controls.write(context.subspan(sequences.size()));
}

TrainingSetup make_setup(const Corpus& corpus, const Sequences& sequences) {
    TrainingSetup result;
    core::ModelData& model = result.model;
    model.frame_rate = kModelRate;
    model.skeleton = corpus.skeleton;
    model.feet = corpus.feet;
    model.credits = corpus.credits;
    model.stance = most_upright_stance(corpus);
    for (const CorpusStyle& style : corpus.styles) model.styles.push_back({style.name});

    ChannelStatistics statistics;
    int frame_count = 0;
    sequences([&](int /*style*/, const TrainingSequence& sequence) {
        statistics.add(raw_channels(sequence.motion, corpus.references));
        frame_count += sequence.motion.frame_count();
    });
    model.layout = statistics.layout(corpus.references);
    if (model.layout.size() == 0) {
        throw InputError(corpus.styles[0].takes[0].clip.name, "nothing moves in any clip; give clips with motion");
    }

    Dataset& data = result.data;
    data.frames = Matrix(frame_count, model.layout.size());
    data.frame_controls.reserve(frame_count);
    data.sequences.resize(corpus.styles.size());
    data.feature_weights = weigh_features(corpus, model.layout);
    sequences([&](int style, const TrainingSequence& sequence) {
        const Matrix raw = raw_channels(sequence.motion, corpus.references);
        const int first = static_cast<int>(data.frame_controls.size());
        for (int t = 0; t < raw.rows(); ++t) normalise(model.layout, raw[t], data.frames[first + t]);
        data.sequences[style].push_back({first, raw.rows()});
        data.frame_controls.insert(data.frame_controls.end(), sequence.frame_controls.begin(),
                                   sequence.frame_controls.end());
    });
    return result;
}

TrainingSequence as_captured(const Corpus& corpus, int style, const Clip& clip) {
    return {rooted_at_pelvis(clip, corpus.references[0]),
            std::vector<FrameControls>(clip.frame_count(), {style, style})};
}

TrainingSetup setup_from_captures(const Corpus& corpus, float rate) {
    TrainingSetup result = make_setup(corpus, [&](const Visit& visit) {
        for (int style = 0; style < static_cast<int>(corpus.styles.size()); ++style) {
            for (const Take& take : corpus.styles[style].takes)
                visit(style, as_captured(corpus, style, resampled(take.clip, rate)));
        }
    });
    result.model.frame_rate = rate;
    return result;
}

}  // namespace saunter::sdk
