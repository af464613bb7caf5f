#include "papers/examples/examples_trainer.hpp"

#include <fmt/core.h>

#include "features/principal_components.hpp"
#include "io/text.hpp"
#include "model/model_file.hpp"
#include "training/learner.hpp"

namespace saunter::sdk {
namespace {

/// Fits the basis to windows spread through the set. `weights` say how much each feature counts in a distance.
void fit_window_basis(core::ExampleSet& set, int window, const Signal& weights) {
    constexpr size_t kMostWindows = 4000;
    const size_t features = weights.size();
    std::vector<size_t> firsts;
    size_t frame = 0;
    for (const auto& [style, length] : set.takes) {
        for (int t = 0; t < length - window; ++t) firsts.push_back(frame + t);
        frame += length;
    }

    Matrix windows(static_cast<int>(std::min(firsts.size(), kMostWindows)), static_cast<int>(window * features));
    Signal centre(windows.columns());
    for (int row = 0; row < windows.rows(); ++row) {
        std::copy_n(&set.frames[firsts[row * firsts.size() / windows.rows()] * features], centre.size(),
                    windows[row].begin());
        for (size_t i = 0; i < centre.size(); ++i) centre[i] += windows[row][i] / static_cast<float>(windows.rows());
    }
    for (int row = 0; row < windows.rows(); ++row) {
        for (size_t i = 0; i < centre.size(); ++i)
            windows[row][i] = (windows[row][i] - centre[i]) * weights[i % features];
    }

    const int components = std::max(static_cast<int>(std::log2(firsts.size())), 1);
    const Matrix axes = principal_axes(windows, components);
    set.basis = Matrix(windows.columns(), components);
    set.centre.assign(components, 0);
    for (int level = 0; level < components; ++level) {
        const auto axis = axes[level];
        const float length = std::sqrt(std::inner_product(axis.begin(), axis.end(), axis.begin(), 0.0F));
        set.deviations.push_back(std::max(length, core::ExampleSet::kLeastDeviation));
        for (int i = 0; i < windows.columns(); ++i) {
            set.basis[i][level] = axis[i] * weights[i % features] / set.deviations[level];
            set.centre[level] += centre[i] * set.basis[i][level];
        }
    }
}

void check_examples_fit(const Dataset& data, const Corpus& corpus) {
    constexpr size_t kRoomForTheRest = 16 << 20;
    const size_t most = std::min<size_t>(
        core::ExampleSet::kMaxFrames, (core::kMaxModelBytes - kRoomForTheRest) / sizeof(float) / data.frames.columns());
    if (static_cast<size_t>(data.frames.rows()) <= most) return;
    throw InputError(corpus.styles.back().takes.back().clip.name,
                     fmt::format("brings the set to {} frames, and a model holds {} of this rig; give fewer clips",
                                 data.frames.rows(), most));
}

/// At the end of a take, playing jumps back to a like window that has a window's length of frames after it. A style
/// with no take long enough for that stumbles, or goes on in another style.
void warn_of_short_takes(const Corpus& corpus, int window, float rate, const Log& note) {
    constexpr double kUsualCycleSeconds = 0.7;  // for a style too short to show its own; a run's
    const double window_seconds = window / rate;
    for (const CorpusStyle& style : corpus.styles) {
        const double needed = 2 * window_seconds + (style.gait.exists() ? 1 / style.gait.cadence : kUsualCycleSeconds);
        const auto shorter = [](const Take& a, const Take& b) { return a.clip.seconds() < b.clip.seconds(); };
        const Clip& longest = std::max_element(style.takes.begin(), style.takes.end(), shorter)->clip;
        if (longest.seconds() < needed) {
            note(
                fmt::format("{}: at {:.1f} s it is too short to play on from, so the style {} will stumble or turn "
                            "into another; give it a take of {:.1f} s or more, or a loop",
                            longest.name, longest.seconds(), in_quotes(style.name), std::ceil(10 * needed) / 10));
        }
        for (const Take& take : style.takes) {
            if (&take.clip == &longest || take.clip.seconds() > window_seconds) continue;
            note(fmt::format("{}: left out, as it is no longer than the window of {:.2f} s", take.clip.name,
                             window_seconds));
        }
    }
}

}  // namespace

core::ExampleSet gather_examples(const Dataset& data, int window) {
    core::ExampleSet set;
    for (int style = 0; style < std::ssize(data.sequences); ++style) {
        for (const Dataset::Sequence& take : data.sequences[style]) {
            if (take.count <= window) continue;
            set.takes.push_back({style, take.count});
            for (int t = take.first; t < take.first + take.count; ++t) {
                for (const float value : data.frames[t])
                    set.frames.push_back(std::clamp(value, -core::kFeatureLimit, core::kFeatureLimit));
            }
        }
    }
    fit_window_basis(set, window, data.feature_weights);
    return set;
}

std::optional<core::ModelData> train_examples(const Corpus& corpus, Tuning& tuning, const TrainingRun& run) {
    constexpr float kExampleRate = 30;
    int window = 10;
    core::Synthesis synthesis{.temperature = 0.1F, .draws = 16, .carry = 0.9F, .is_steady = true};
    if (tuning.preset == "paper") synthesis = {.temperature = 0.01F, .draws = 1, .carry = 0, .noise = 0.02F};
    tuning.read("window", window, 1, 64);
    tuning.read("temperature", synthesis.temperature, 0, core::Synthesis::kHottest);
    tuning.read("draws", synthesis.draws, 1, core::Synthesis::kMostDraws);
    tuning.read("carry", synthesis.carry, 0, 1);
    tuning.read("noise", synthesis.noise, 0, 1);
    tuning.read("steady", synthesis.is_steady, {"no", "yes"});
    tuning.finish();

    TrainingSetup setup = setup_from_captures(corpus, kExampleRate);
    check_examples_fit(setup.data, corpus);
    core::ModelData& model = setup.model;
    model.order = std::min(window, setup.data.longest_run() - 1);
    if (model.order < window) run.note(fmt::format("A style's longest clip cuts the window to {} frames", model.order));
    warn_of_short_takes(corpus, model.order, kExampleRate, run.note);
    core::ExampleSet set = gather_examples(setup.data, model.order);
    set.synthesis = synthesis;
    model.network = std::make_shared<core::Examples>(model.shape(), std::move(set));

    // Generated starting states could already have strayed into another style, and the file holds captures anyway.
    for (int s = 0; s < model.style_count(); ++s) model.styles[s].start_history = setup.data.middle(s, model.order);
    run.note("This model holds the captured frames themselves: share it only as you may share the captures");
    return std::move(model);
}

}  // namespace saunter::sdk
