#include "papers/tracking/particle_filter.hpp"

#include "pose/placement.hpp"

namespace saunter::sdk {
namespace {

using core::Matrix;
using core::Placement;

constexpr int kMostStartingExamples = 2000;
constexpr int kStartingHeadings = 24;
constexpr float kStartingSharpness = 0.25F;  // one frame is ambiguous, so its rival readings are kept
constexpr float kRootNoise = 0.025F;         // metres a frame over the ground, and twice as many radians of heading
constexpr float kSmoothingSeconds = 0.03F;

/// From logarithms to weights that sum to 1.
void normalise_logarithms(Signal& values) {
    const float top = *std::max_element(values.begin(), values.end());
    double total = 0;
    for (float& value : values) total += value = std::exp(std::max(value - top, -60.0F));
    for (float& value : values) value = static_cast<float>(value / total);
}

Transform transform_of(const Placement& root) { return {Vec3(root.position), core::about_up(root.heading)}; }

struct Estimate {
    Placement root;
    Signal frame;
};

class ParticleFilter {
public:
    ParticleFilter(const core::ModelData& model, const Likelihood& likelihood, const FilterSettings& settings)
        : model_(model),
          likelihood_(likelihood),
          random_(settings.seed),
          root_travels_(std::any_of(model.layout.features.begin(), model.layout.features.end(),
                                    [](const auto& feature) { return feature.channel <= core::kStepTurn; })),
          root_noise_(root_travels_ ? kRootNoise : 0),
          histories_(settings.particles, model.shape().past_size()),
          parents_(histories_),
          frames_(settings.particles, model.layout.size()),
          roots_(settings.particles),
          weights_(settings.particles),
          raw_(model.layout.means.size()),
          pose_(model.skeleton.size()) {}

    void start(const core::Examples& examples);
    void advance(const MotionPrior& prior);
    /// Weighs the particles, and returns their mean.
    Estimate observe(int frame);

private:
    int count() const { return histories_.rows(); }
    /// Sets `pose_` to a history's newest frame, in the world.
    void place(std::span<const float> history, const Placement& root);

    const core::ModelData& model_;
    const Likelihood& likelihood_;
    core::Random random_;
    bool root_travels_;
    float root_noise_;
    Matrix histories_, parents_, frames_;  // a row for each particle
    std::vector<Placement> roots_;
    Signal weights_;
    Signal raw_;
    std::vector<Transform> pose_;
};

void ParticleFilter::place(std::span<const float> history, const Placement& root) {
    model_.layout.decode(history.last(model_.layout.size()), raw_, pose_);
    pose_[0] = transform_of(root) * pose_[0];
    model_.skeleton.to_world(pose_, pose_);
}

void ParticleFilter::start(const core::Examples& examples) {
    const int tried = std::min(examples.count(), kMostStartingExamples);
    const int headings = root_travels_ ? kStartingHeadings : 1;
    std::vector<std::pair<int, Placement>> candidates;
    Signal scores;
    std::vector<Transform> world(pose_.size());
    for (long i = 0; i < tried; ++i) {
        const auto example = static_cast<int>(i * examples.count() / tried);
        place(examples.window(example), {});
        for (int h = 0; h < headings; ++h) {
            Placement root;
            if (root_travels_) root.heading = core::wrap_angle(2 * core::kPi * (h + random_.uniform()) / headings);
            const Transform turn = transform_of(root);
            for (size_t j = 0; j < world.size(); ++j) world[j] = turn * pose_[j];
            const Vec3 shift = root_travels_ ? likelihood_.best_shift(0, world) : Vec3(0);
            for (Transform& joint : world) joint.translation += shift;
            root.position = shift;
            candidates.emplace_back(example, root);
            scores.push_back(kStartingSharpness * likelihood_.log_likelihood(0, world));
        }
    }
    normalise_logarithms(scores);
    const std::vector<int> chosen = resample(scores, count(), random_);
    for (int p = 0; p < count(); ++p) {
        const auto& [example, root] = candidates[chosen[p]];
        std::copy_n(examples.window(example).begin(), histories_.columns(), histories_[p].begin());
        roots_[p] = root;
    }
}

void ParticleFilter::advance(const MotionPrior& prior) {
    const std::vector<int> chosen = resample(weights_, count(), random_);
    std::swap(histories_, parents_);
    for (int p = 0; p < count(); ++p)
        std::copy_n(parents_[chosen[p]].begin(), histories_.columns(), histories_[p].begin());
    roots_ = tabulate(count(), [&](int p) { return roots_[chosen[p]]; });

    prior.draw(histories_, frames_, random_);
    for (int p = 0; p < count(); ++p) {
        core::push_frame(histories_[p], frames_[p]);
        model_.layout.to_raw(histories_[p].last(frames_.columns()), raw_);
        core::RootStep step = core::FeatureLayout::root_step(raw_);
        step.travel.x += root_noise_ * random_.normal();
        step.travel.z += root_noise_ * random_.normal();
        step.turn += 2 * root_noise_ * random_.normal();
        roots_[p].advance(step);
    }
}

Estimate ParticleFilter::observe(int frame) {
    for (int p = 0; p < count(); ++p) {
        place(histories_[p], roots_[p]);
        weights_[p] = likelihood_.log_likelihood(frame, pose_);
    }
    normalise_logarithms(weights_);

    Estimate result{{}, Signal(frames_.columns())};
    Vec3 facing(0);
    for (int p = 0; p < count(); ++p) {
        const auto features = histories_[p].last(result.frame.size());
        for (size_t i = 0; i < features.size(); ++i) result.frame[i] += weights_[p] * features[i];
        result.root.position += static_cast<double>(weights_[p]) * roots_[p].position;
        facing += weights_[p] * (core::about_up(roots_[p].heading) * core::kForward);
    }
    result.root.heading = core::heading_of(facing);
    return result;
}

Clip smoothed_clip(const core::ModelData& model, std::vector<Estimate> estimates) {
    const int count = static_cast<int>(estimates.size());
    const auto smooth = [&](auto part) {
        // Taking out the straight line between the ends keeps them from being drawn inwards.
        const auto line = [&](int t) {
            return std::lerp(part(estimates[0]), part(estimates.back()), t / std::max(count - 1.0F, 1.0F));
        };
        const Signal trend = tabulate(count, [&](int t) { return static_cast<float>(line(t)); });
        const Signal rest =
            smoothed(tabulate(count, [&](int t) { return static_cast<float>(part(estimates[t]) - trend[t]); }),
                     kSmoothingSeconds * model.frame_rate);
        for (int t = 0; t < count; ++t) part(estimates[t]) = trend[t] + rest[t];
    };
    for (int t = 1; t < count; ++t) {
        const float before = estimates[t - 1].root.heading;
        estimates[t].root.heading = before + core::wrap_angle(estimates[t].root.heading - before);
    }
    smooth([](Estimate& at) -> float& { return at.root.heading; });
    for (const int axis : {0, 2}) smooth([axis](Estimate& at) -> double& { return at.root.position[axis]; });
    for (int i = 0; i < model.layout.size(); ++i) smooth([i](Estimate& at) -> float& { return at.frame[i]; });

    Clip clip{"", model.skeleton, model.frame_rate};
    Signal raw(model.layout.means.size());
    std::vector<Transform> pose(model.skeleton.size());
    for (const Estimate& estimate : estimates) {
        model.layout.decode(estimate.frame, raw, pose);
        pose[0] = transform_of(estimate.root) * pose[0];
        clip.append(pose);
    }
    return clip;
}

}  // namespace

std::vector<int> resample(const Signal& weights, int count, core::Random& random) {
    const double step = std::accumulate(weights.begin(), weights.end(), 0.0) / count;
    const double offset = random.uniform();
    int index = 0;
    double passed = weights[0];
    return tabulate(count, [&](int i) {
        while (passed <= (i + offset) * step && index + 1 < static_cast<int>(weights.size()))
            passed += weights[++index];
        return index;
    });
}

Clip track(const core::ModelData& model, const core::Examples& examples, const MotionPrior& prior,
           const Likelihood& likelihood, const FilterSettings& settings) {
    ParticleFilter filter(model, likelihood, settings);
    filter.start(examples);
    return smoothed_clip(model, tabulate(likelihood.frame_count(), [&](int frame) {
                             if (frame > 0) filter.advance(prior);
                             return filter.observe(frame);
                         }));
}

}  // namespace saunter::sdk
