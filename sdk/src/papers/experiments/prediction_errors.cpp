// Section 4.6.3 and Figure 14: predicting several frames ahead.
#include <fmt/core.h>

#include "networks/papers/crbm_stack.hpp"
#include "papers/crbm/free_energy.hpp"
#include "papers/experiments/crbm_trials.hpp"

namespace saunter::sdk {
namespace {

constexpr double kTrainedShare = 0.8;
constexpr int kFurthest = 20;
constexpr std::array kShownSteps{1, 2, 3, 5, 10, 15, 20};

/// Shortens each clip's span, and returns what was cut off its end.
std::vector<LabelledClip> hold_out_ends(std::vector<LabelledClip>& clips) {
    std::vector<LabelledClip> ends;
    for (LabelledClip& whole : clips) {
        const Clip& clip = whole.clip;
        const double end = whole.end_s.value_or(clip.seconds());
        const double cut = std::lerp(whole.start_s.value_or(0), end, kTrainedShare);
        whole.end_s = cut;
        Clip& tail =
            ends.emplace_back(LabelledClip{whole.file, whole.style, {}, {clip.name, clip.skeleton, clip.fps}}).clip;
        for (int t = static_cast<int>(cut * clip.fps) + 2; t < std::min<double>(end * clip.fps, clip.frame_count());
             ++t)
            tail.append(clip.pose(t));
    }
    return ends;
}

/// The root-mean-square error a feature at each step ahead, from every `interval`th frame of the tests.
Signal errors_ahead(const core::ModelData& model, const core::CrbmStack& stack, const std::vector<LabelledClip>& tests,
                    int interval) {
    Signal sums(kFurthest);
    int count = 0;
    for (const LabelledClip& test : tests) {
        const Matrix frames = EncodedClip(model, "the model", test.clip, test.file, [](const std::string&) {}).frames;
        std::vector<int> starts;
        for (int t = model.order; t + kFurthest <= frames.rows(); t += interval) starts.push_back(t);
        if (starts.empty()) throw InputError(test.file, "is too short to hold its last fifth out; give a longer span");
        const Signal weights = tabulate(stack.style_labels.rows(),
                                        [&](int s) { return model.styles[s].name == test.style ? 1.0F : 0.0F; });
        Matrix labels(static_cast<int>(starts.size()), stack.style_labels.columns());
        for (int row = 0; row < labels.rows(); ++row) stack.write_labels(weights, {}, labels[row]);
        const std::vector<Matrix> predicted = predict_frames(stack.layers[0], frames, starts, labels, kFurthest);
        for (int step = 0; step < kFurthest; ++step) {
            for (int row = 0; row < labels.rows(); ++row) {
                for (int i = 0; i < frames.columns(); ++i)
                    sums[step] += std::pow(predicted[step][row][i] - frames[starts[row] + step][i], 2.0F);
            }
        }
        count += labels.rows() * frames.columns();
    }
    return tabulate(kFurthest, [&](int step) { return std::sqrt(sums[step] / static_cast<float>(count)); });
}

}  // namespace

void reproduce_prediction(const ExperimentRun& run, Report& report) {
    std::vector<LabelledClip> clips = clips_of(run, "cmu137");
    const std::vector<LabelledClip> tests = hold_out_ends(clips);
    const Corpus corpus = corpus_from(clips);
    report.paragraph(
        "The last fifth of each of the ten walks is held out. Each model sees 6 frames at 30 Hz, and predicts on by "
        "minimising its "
        "free energy with conjugate gradients. The error is root-mean-square, a normalised feature, at that many "
        "frames ahead.");
    const std::vector<std::pair<std::string, TrainingPlan>> models{
        {"AR", {"ar"}},
        {"AR with decay", {"ar", "", 1, {"decay=0.03"}}},
        {"CRBM",
         {"crbm",
          "",
          1,
          {"order=6", "hidden=600", "batches=5000", "cd=1", "rate=0.002", "past-rate=0.001", "history-noise=0.3"}}},
        {"factored CRBM", {"factored-crbm"}},
        {"gated CRBM", {"gated-crbm"}},
        {"FCRBM", {"factored-crbm", "", 1, {"labels=gate", "tie=features"}}}};
    TableCells rows{{"model", "weights"}};
    for (const int step : kShownSteps) rows[0].push_back(std::to_string(step));
    Plot plot{"Error in prediction", "frames ahead", "error"};
    for (const auto& [name, plan] : models) {
        const core::ModelData model = train_for(run, corpus, plan);
        const auto& stack = dynamic_cast<const core::CrbmStack&>(*model.network);
        const Signal errors = errors_ahead(model, stack, tests, static_cast<int>(std::ceil(0.1 / run.effort)));
        rows.push_back({name, std::to_string(stack.layers[0].shape.weight_count())});
        for (const int step : kShownSteps) rows.back().push_back(fmt::format("{:.3f}", errors[step - 1]));
        plot.lines.push_back(
            {name, tabulate(kFurthest, [](int step) { return static_cast<float>(step + 1); }), errors});
    }
    report.table(rows);
    report.plot(plot);
}

}  // namespace saunter::sdk
