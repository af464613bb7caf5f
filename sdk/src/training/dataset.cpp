#include "training/dataset.hpp"

#include "features/stance.hpp"

namespace saunter::sdk {
namespace {

/// How many metres of visible movement a unit of each raw channel makes.
Signal channel_importance(const Corpus& corpus) {
    Signal importance(core::rotation_channel(corpus.skeleton.size()), 1);
    const Signal reach = corpus.reaches();
    for (int j = 0; j < corpus.skeleton.size(); ++j)
        std::fill_n(&importance[core::rotation_channel(j)], 3, reach[j] + 0.03F * corpus.size);
    return importance;
}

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
    std::fill_n(context.begin(), sequences.size(), 0.0F);
    context[frame_styles[frame]] = 1;
}

TrainingSetup setup_from_captures(const Corpus& corpus, float rate) {
    TrainingSetup result;
    core::ModelData& model = result.model;
    model.frame_rate = rate;
    model.skeleton = corpus.skeleton;
    model.feet = corpus.feet;
    model.credits = corpus.credits;
    model.stance = most_upright_stance(corpus);
    for (const CorpusStyle& style : corpus.styles) model.styles.push_back({style.name});

    // Twice, first for the statistics, so that the takes are never all held unnormalised.
    const auto each_take = [&](const auto& visit) {
        for (int style = 0; style < model.style_count(); ++style) {
            for (const Take& take : corpus.styles[style].takes)
                visit(style, raw_channels(rooted_at_pelvis(resampled(take.clip, rate), corpus.references[0]),
                                          corpus.references));
        }
    };
    ChannelStatistics statistics;
    int frame_count = 0;
    each_take([&](int /*style*/, const Matrix& raw) {
        statistics.add(raw);
        frame_count += raw.rows();
    });
    model.layout = statistics.layout(corpus.references);
    if (model.layout.size() == 0) {
        throw InputError(corpus.styles[0].takes[0].clip.name, "nothing moves in any clip; give clips with motion");
    }

    Dataset& data = result.data;
    data.frames = Matrix(frame_count, model.layout.size());
    data.sequences.resize(corpus.styles.size());
    data.feature_weights = weigh_features(corpus, model.layout);
    each_take([&](int style, const Matrix& raw) {
        const int first = static_cast<int>(data.frame_styles.size());
        for (int t = 0; t < raw.rows(); ++t) normalise(model.layout, raw[t], data.frames[first + t]);
        data.sequences[style].push_back({first, raw.rows()});
        data.frame_styles.insert(data.frame_styles.end(), raw.rows(), style);
    });
    return result;
}

}  // namespace saunter::sdk
