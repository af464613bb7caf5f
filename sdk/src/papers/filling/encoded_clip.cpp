#include "papers/filling/encoded_clip.hpp"

#include "features/footing.hpp"
#include "model/generator.hpp"

namespace saunter::sdk {
namespace {

constexpr float kShortestClipSeconds = 0.1F;
constexpr float kSampleSeconds = 3;  // a few gait cycles
constexpr int kMostCompared = 200;

float known_distance(std::span<const float> partial, std::span<const float> whole) {
    float sum = 0;
    for (size_t i = 0; i < partial.size(); ++i) sum += std::isnan(partial[i]) ? 0 : std::abs(partial[i] - whole[i]);
    return sum;
}

/// How far the frames are, in all, from the nearest of the sample's.
float distance_from(const Matrix& sample, const Matrix& frames) {
    float sum = 0;
    for (int t = 0; t < frames.rows(); t += 1 + frames.rows() / kMostCompared) {
        float nearest = HUGE_VALF;
        for (int k = 0; k < sample.rows(); ++k) nearest = std::min(nearest, known_distance(frames[t], sample[k]));
        sum += nearest;
    }
    return sum;
}

}  // namespace

EncodedClip::EncodedClip(const core::ModelData& model, const std::filesystem::path& model_file, const Clip& clip,
                         const std::filesystem::path& file, const Log& note) {
    if (clip.frame_count() < 3 || clip.seconds() < kShortestClipSeconds)
        throw InputError(file, "is too short for a model to follow; give at least 3 frames and 0.1 s");
    const Conformer conformer(model.skeleton, model_file);
    fit = conformer.fit(clip, file, note);
    Clip rigid = conformer.rigid(clip, fit, 0, clip.frame_count());
    const auto height = [&](int t) { return rigid.pose(t)[0].translation.y; };
    const Signal before = tabulate(rigid.frame_count(), height);
    if (!model.feet.empty()) level_floor(rigid, {model.feet[0].leg, model.feet[1].leg});
    lift = tabulate(rigid.frame_count(), [&](int t) { return height(t) - before[t]; });

    const RootedMotion motion = rooted_at_pelvis(resampled(rigid, model.frame_rate), model.layout.references[0]);
    const Matrix raw = raw_channels(motion, model.layout.references);
    roots = motion.roots;
    frames = Matrix(raw.rows(), model.layout.size());
    for (int t = 0; t < raw.rows(); ++t) normalise(model.layout, raw[t], frames[t]);
}

Clip decoded_clip(const core::ModelData& model, const Matrix& frames, std::span<const Placement> roots) {
    Clip clip{"saunter", model.skeleton, model.frame_rate};
    Signal raw(model.layout.means.size());
    std::vector<Transform> pose(model.skeleton.size());
    Placement root;
    for (int t = 0; t < frames.rows(); ++t) {
        root.advance(model.layout.decode(frames[t], raw, pose).step);
        if (t < std::ssize(roots)) root = roots[t];
        pose[0] = Transform{Vec3(root.position), core::about_up(root.heading)} * pose[0];
        clip.append(pose);
    }
    return clip;
}

Matrix generated_frames(const core::ModelData& model, int style, int count, const core::Sampling& sampling,
                        std::uint64_t seed, std::span<const float> descriptors) {
    Signal weights(model.styles.size());
    weights[style] = 1;
    core::Generator generator(*model.network, model.shape());
    generator.set_history(model.styles[style].start_history, weights, seed);
    core::Random random(seed);
    Matrix frames(count, model.layout.size());
    for (int t = 0; t < count; ++t) {
        const auto frame = generator.step(weights, {}, sampling, random, {}, descriptors);
        std::copy(frame.begin(), frame.end(), frames[t].begin());
    }
    return frames;
}

MotionMatch find_motion_match(const core::ModelData& model, const Matrix& frames, std::vector<float> style_weights) {
    const int count = 2 * model.order + static_cast<int>(kSampleSeconds * model.frame_rate);
    const auto sample_of = [&](int style) {
        return generated_frames(model, style, count, {.sweeps = model.sampling.sweeps}, 1);
    };
    if (style_weights.empty()) {
        const Signal distances =
            tabulate(model.style_count(), [&](int s) { return distance_from(sample_of(s), frames); });
        style_weights.resize(distances.size());
        style_weights[std::min_element(distances.begin(), distances.end()) - distances.begin()] = 1;
    }
    const Matrix sample = sample_of(
        static_cast<int>(std::max_element(style_weights.begin(), style_weights.end()) - style_weights.begin()));
    const Signal misfits = tabulate(count - 2 * model.order, [&](int first) {
        float sum = 0;
        for (int t = 0; t < std::min(model.order, frames.rows()); ++t)
            sum += known_distance(frames[t], sample[first + model.order + t]);
        return sum;
    });
    const auto first = static_cast<int>(std::min_element(misfits.begin(), misfits.end()) - misfits.begin());
    MotionMatch match{std::move(style_weights)};
    for (int t = first; t < first + model.order; ++t)
        match.history.insert(match.history.end(), sample[t].begin(), sample[t].end());
    return match;
}

}  // namespace saunter::sdk
