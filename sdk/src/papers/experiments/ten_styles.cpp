// Sections 3.5.6 and 4.6.1: ten styles of walking from one model.
#include <fmt/core.h>

#include "features/postures.hpp"
#include "papers/experiments/crbm_trials.hpp"

namespace saunter::sdk {
namespace {

struct StyleVerdict {
    float fidelity = 0;  // as in StyleReport
    float stepping = 0;  // the share of its time
    Figures figures;

    bool is_good(const Figures& captured) const {
        return fidelity >= 0.9F && stepping >= 0.6F && std::abs(figures.speed / captured.speed - 1) <= 0.25F &&
               figures.shake >= 0.35F * captured.shake;
    }
};

StyleVerdict judge_style(const Corpus& corpus, const NearestCaptures& nearest, int style, const Take& take) {
    const auto matches = nearest.find(take.clip, style);
    const CorpusStyle made{"", {take}};
    return {mean(tabulate(static_cast<int>(matches.size()),
                          [&](int i) { return matches[i].own <= matches[i].rival ? 1.0F : 0.0F; })),
            static_cast<float>(made.walking_seconds() / made.seconds()), measure(corpus, made.takes)};
}

/// Adds the model's table and strips, and returns its rows of the summary.
TableCells report_styles(const ExperimentRun& run, const Corpus& corpus, const NearestCaptures& nearest,
                         const core::ModelData& model, const std::string& name, Report& report) {
    const auto seconds = static_cast<float>(run.scaled(30, 1));
    TableCells summary;
    for (const core::Sampling& sampling : {model.sampling, core::Sampling{.sweeps = 3}}) {
        TableCells rows{{"style", "fidelity %", "stepping %", "speed m/s", "skate cm/s", "shake m/s2", "good"}};
        const auto takes = tabulate(
            model.style_count(), [&](int s) { return generated_take(corpus, model, s, seconds, sampling, run.seed); });
        std::vector<Report::Strip> strips;
        Signal skates, shakes;
        int good = 0;
        for (int s = 0; s < model.style_count(); ++s) {
            const StyleVerdict verdict = judge_style(corpus, nearest, s, takes[s]);
            const Figures& made = verdict.figures;
            const Figures real = measure(corpus, corpus.styles[s].takes);
            good += verdict.is_good(real) ? 1 : 0;
            skates.push_back(made.skate), shakes.push_back(made.shake / real.shake);
            rows.push_back({model.styles[s].name, fmt::format("{:.0f}", 100 * verdict.fidelity),
                            fmt::format("{:.0f}", 100 * verdict.stepping), beside(made.speed, real.speed, 2),
                            beside(made.skate, real.skate, 1), beside(made.shake, real.shake, 1),
                            verdict.is_good(real) ? "yes" : "no"});
            strips.push_back({model.styles[s].name, &takes[s].clip, std::max(seconds - 2.0, 0.0)});
        }
        const std::string sweeps =
            fmt::format("{} {} sweeps", sampling.sweeps, sampling.gibbs ? "Gibbs" : "mean-field");
        report.heading(fmt::format("{}, {}", name, sweeps));
        report.table(rows);
        if (summary.empty()) report.strips(strips);
        summary.push_back({name, sweeps, std::to_string(good), fmt::format("{:.1f}", mean(skates)),
                           fmt::format("{:.1f}", mean(shakes))});
    }
    return summary;
}

}  // namespace

void reproduce_ten_styles(const ExperimentRun& run, Report& report) {
    const Corpus corpus = run.corpus("cmu137");
    const NearestCaptures nearest(corpus);
    report.paragraph(
        "Each model starts in a style, with that label held. A style is good if 90% of its half seconds are nearest to "
        "that style's captures, it steps for 60% of the time, its speed is within 25%, and it has at least 0.35 of "
        "their shake, which a glide lacks. The captures' figures are in brackets.");
    const std::vector<std::pair<std::string, TrainingPlan>> models{
        {"CRBM", {"crbm", "styles", 1, {"batches=10000", "rate=0.002", "schedule=tapered"}}},
        {"CDBN", {"cdbn", "small"}},
        {"FCRBM", {"fcrbm", "paper", 1, {"batches=24000", "schedule=tapered"}}}};
    TableCells summary{{"model", "sampling", "good styles", "skate cm/s", "shake / captures'"}};
    for (const auto& [name, plan] : models) {
        const TableCells rows = report_styles(run, corpus, nearest, train_for(run, corpus, plan), name, report);
        summary.insert(summary.end(), rows.begin(), rows.end());
    }
    report.heading("In all");
    report.table(summary);
}

}  // namespace saunter::sdk
