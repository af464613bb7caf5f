// The GRU paper's sections 3.1 and 3.3.
#include <fmt/core.h>

#include "features/postures.hpp"
#include "model/generator.hpp"
#include "papers/experiments/crbm_trials.hpp"
#include "papers/experiments/free_runs.hpp"
#include "papers/experiments/held_out.hpp"
#include "papers/gru/recurrent_batch.hpp"
#include "training/descent.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {
namespace {

/// Sequences of two random numbers a step, with the target y(t) = x(t - 3)[0] + x(t - 5)[1].
struct DelayedSums {
    static constexpr int kSequences = 100;
    static constexpr int kSteps = 20;

    DelayedSums(const core::RecurrentShape& shape, core::Random& random) : batch(shape, kSequences, kSteps) {
        const float one = 1;
        for (int row = 0; row < kSequences; ++row) {
            const auto x = tabulate(kSteps, [&](int) {
                return std::array{random.uniform(-1, 1), random.uniform(-1, 1)};
            });
            for (int t = 0; t < kSteps; ++t) {
                const float y = (t >= 3 ? x[t - 3][0] : 0) + (t >= 5 ? x[t - 5][1] : 0);
                batch.load(t, row, x[t], {&one, 1}, {&y, 1});
                squares += y * y;
                if (row == 0) first_targets.push_back(y);
            }
        }
    }

    /// The squared error, as a percentage of that of always answering 0.
    float error(const core::RecurrentWeights& weights) {
        return static_cast<float>(200 * batch.forward(weights, kSteps) / squares);
    }

    RecurrentBatch batch;
    double squares = 0;
    Signal first_targets;
};

struct DelayedSumResult {
    float training = 0;
    float fresh = 0;
    Plot::Line curve, targets, outputs;
};

DelayedSumResult learn_delayed_sum(core::Cell cell, bool with_adam, int epochs, std::uint64_t seed) {
    const core::RecurrentShape shape{cell, 2, 1, 7, 1};
    core::Random random(seed);
    DelayedSums training(shape, random);
    DelayedSums fresh(shape, random);
    core::RecurrentWeights weights = random_recurrent_weights(shape, random);
    auto gradients = core::RecurrentWeights(shape).blocks;
    auto velocities = gradients;
    AdamDescent adam(weights.blocks);
    DelayedSumResult result;
    for (int epoch = 0; epoch < epochs; ++epoch) {
        result.curve.x.push_back(static_cast<float>(epoch));
        result.curve.y.push_back(training.error(weights));
        training.batch.backward(weights, 1.0F / (DelayedSums::kSequences * DelayedSums::kSteps), gradients);
        if (with_adam) {
            adam.step(weights.blocks, gradients, 0.02F * (1 - static_cast<float>(epoch) / epochs), epoch + 1);
            continue;
        }
        const float rate = 0.1F * share_within(gradients, 1);
        for (size_t b = 0; b < gradients.size(); ++b)
            momentum_step(weights.blocks[b], velocities[b], gradients[b], rate, 0.9F, 0);
    }
    result.training = training.error(weights);
    result.fresh = fresh.error(weights);
    const Signal steps = tabulate(DelayedSums::kSteps, [](int t) { return static_cast<float>(t); });
    result.targets = {"target", steps, fresh.first_targets, true};
    result.outputs = {"", steps, tabulate(DelayedSums::kSteps, [&](int t) { return fresh.batch.output(t, 0)[0]; })};
    return result;
}

void report_delayed_sum(const ExperimentRun& run, Report& report) {
    const int epochs = run.scaled(2000, 2);
    const int seeds = std::min(run.scaled(5), 5);
    TableCells table{{"", "training %", "fresh sequences %", "best", "worst"}};
    Plot curves{"Learning the delayed sum, with the first seed", "epoch", "error, %", {}, false, true};
    Plot answers{"A fresh sequence", "step", "output"};
    for (const bool with_adam : {false, true}) {
        for (const core::Cell cell : {core::Cell::kGated, core::Cell::kTanh}) {
            const auto name =
                fmt::format("{}, {}", cell == core::Cell::kGated ? "GRU" : "tanh", with_adam ? "Adam" : "momentum");
            run.note("delayed sum: " + name);
            auto results =
                tabulate(seeds, [&](int i) { return learn_delayed_sum(cell, with_adam, epochs, run.seed + i); });
            const Signal fresh = tabulate(seeds, [&](int i) { return results[i].fresh; });
            const auto shown = [](float error) { return fmt::format("{:.3f}", error); };
            table.push_back({name, shown(quantile(tabulate(seeds, [&](int i) { return results[i].training; }), 0.5F)),
                             shown(quantile(fresh, 0.5F)), shown(quantile(fresh, 0)), shown(quantile(fresh, 1))});
            results[0].curve.name = results[0].outputs.name = name;
            curves.lines.push_back(results[0].curve);
            answers.lines.push_back(results[0].outputs);
            if (table.size() == 5) answers.lines.push_back(results[0].targets);
        }
    }
    report.heading("The delayed sum");
    report.paragraph(fmt::format(
        "Seven hidden units learn y(t) = x(t-3)[0] + x(t-5)[1] from 100 sequences of 20 steps. The paper shows the GRU "
        "succeeding and the tanh cell failing, but gives no figure, optimiser or distribution. Here the inputs are "
        "uniform from -1 to 1, and training takes {} whole-batch steps. Errors are squared, as a share of the error of "
        "answering 0; medians over {} seeds.",
        epochs, seeds));
    report.table(table);
    report.plot(curves);
    report.plot(answers);
}

/// The mean cm from a joint's captured place about the pelvis, some frames after being primed on held-out captures.
float primed_error(const core::ModelData& model, const HeldOut& split, int frames) {
    constexpr int kInterval = 10;
    const Corpus& corpus = split.training;
    const auto joints = main_joints(corpus);
    core::Generator generator(*model.network, model.shape());
    core::Random random(1);
    Signal channels(model.layout.means.size());
    std::vector<Transform> pose(model.skeleton.size());
    Signal errors;
    for (const LabelledClip& test : split.tests) {
        const Signal weights =
            tabulate(model.style_count(), [&](int s) { return model.styles[s].name == test.style ? 1.0F : 0.0F; });
        const Matrix raw = raw_channels(rooted_at_pelvis(test.clip, corpus.references[0]), corpus.references);
        const size_t features = model.layout.size();
        Signal all(raw.rows() * features);
        for (int t = 0; t < raw.rows(); ++t)
            normalise(model.layout, raw[t], std::span(all).subspan(t * features, features));
        for (int first = 0; first + model.order + frames <= raw.rows(); first += kInterval) {
            generator.set_history(std::span(all).subspan(first * features, model.order * features), weights);
            for (int t = 1; t < frames; ++t) generator.step(weights, {}, {}, random);
            model.layout.decode(generator.step(weights, {}, {}, random), channels, pose);
            const auto ours = posture(corpus, joints, pose);
            const auto theirs = posture(corpus, joints, test.clip.pose(first + model.order + frames - 1));
            for (size_t j = 1; j < joints.size(); ++j) errors.push_back(100 * glm::distance(ours[j], theirs[j]));
        }
    }
    return mean(errors);
}

void report_recurrent_motion(const ExperimentRun& run, Report& report) {
    const HeldOut split = hold_out_last(run.corpus("cmu35"));
    FreeRuns free_runs(split.training, run);
    TableCells table{{"cm from the capture after", "1 frame", "10 frames", "30 frames"}};
    for (const std::string preset : {"paper", "realtime"}) {
        for (const std::string cell : {"gru", "tanh"}) {
            const std::string name = fmt::format("{} cell, {} preset", cell, preset);
            const core::ModelData model = train_for(run, split.training, {"gru", preset, 1, {"cell=" + cell}});
            free_runs.add(name, model);
            table.push_back({name});
            for (const int frames : {1, 10, 30})
                table.back().push_back(fmt::format("{:.2f}", primed_error(model, split, frames)));
        }
    }
    report.heading("Motion");
    report.paragraph(
        "120 hidden units, primed on 50 frames and then fed their own output. Subject 35's walks and runs, with a "
        "style "
        "label, stand in for the MIT walk. The last two of each are held out, and prime the predictions below.");
    report.table(table);
    free_runs.write(report);
}

}  // namespace

void reproduce_gru(const ExperimentRun& run, Report& report) {
    report_recurrent_motion(run, report);
    report_delayed_sum(run, report);
}

}  // namespace saunter::sdk
