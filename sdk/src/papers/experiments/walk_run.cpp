// Sections 3.5.3 and 3.5.5: one CRBM that walks and runs.
#include <fmt/core.h>

#include "papers/experiments/crbm_trials.hpp"

namespace saunter::sdk {
namespace {

/// The pelvis's speed over the ground, smoothed over about a step.
Signal ground_speeds(const Clip& clip) {
    const auto path = tabulate(clip.frame_count(), [&](int t) { return core::on_ground(clip.pose(t)[0].translation); });
    const auto velocity = smoothed(differences(path, kModelRate), 0.25F * kModelRate);
    return tabulate(clip.frame_count(), [&](int t) { return glm::length(velocity[t]); });
}

Plot::Line speed_line(std::string name, const Signal& speeds) {
    constexpr int kEvery = 6;
    const int count = static_cast<int>(speeds.size()) / kEvery;
    return {std::move(name), tabulate(count, [](int i) { return static_cast<float>(i * kEvery) / kModelRate; }),
            tabulate(count, [&](int i) { return speeds[i * kEvery]; })};
}

/// A CRBM of subject 35, and a judge of which gait it is in.
struct TwoGaits {
    static constexpr float kTolerance = 0.25F;

    TwoGaits(const ExperimentRun& run, const char* preset)
        : corpus(run.corpus("cmu35")), model(train_for(run, corpus, {"crbm", preset})) {
        for (const CorpusStyle& style : corpus.styles) captured.push_back(measure(corpus, style.takes));
    }

    /// The style whose captured speed this is near, or -1.
    int gait_at(float speed) const {
        for (size_t s = 0; s < captured.size(); ++s) {
            if (std::abs(speed / captured[s].speed - 1) < kTolerance) return static_cast<int>(s);
        }
        return -1;
    }
    float share_in(const Signal& speeds, int gait) const {
        return mean(
            tabulate(static_cast<int>(speeds.size()), [&](int t) { return gait_at(speeds[t]) == gait ? 1.0F : 0.0F; }));
    }
    /// The frames at which a new gait begins that then lasts for a second.
    std::vector<int> changes(const Signal& speeds, int gait) const {
        std::vector<int> frames;
        for (int t = 1, since = 0; t < std::ssize(speeds); ++t) {
            const int now = gait_at(speeds[t]);
            if (now != gait_at(speeds[t - 1])) since = t;
            if (now < 0 || now == gait || static_cast<float>(t - since) < kModelRate) continue;
            frames.push_back(since);
            gait = now;
        }
        return frames;
    }

    Corpus corpus;
    core::ModelData model;
    std::vector<Figures> captured;
};

void report_two_gaits(const ExperimentRun& run, const char* preset, Report& report) {
    const TwoGaits gaits(run, preset);
    report.heading(fmt::format("The {} preset", preset));
    const int trials = run.scaled(10);
    const auto seconds = static_cast<float>(run.scaled(30, 3));
    report.paragraph(fmt::format(
        "One CRBM with no labels, as in section 3.5.3. From each start, {} trials of {} s with 30 Gibbs sweeps and no "
        "clean-up. It is in a gait while its speed is within 25% of the captures', which are in brackets.",
        trials, seconds));
    TableCells rows{{"start", "in that gait %", "changes", "speed m/s", "skate cm/s", "shake m/s2"}};
    Plot plot{"Speed, by the frames that it starts from", "seconds", "m/s"};
    std::vector<Clip> shown;
    for (int s = 0; s < gaits.model.style_count(); ++s) {
        const auto takes = tabulate(trials, [&](int i) {
            return generated_take(gaits.corpus, gaits.model, s, seconds, gaits.model.sampling, run.seed + i);
        });
        float share = 0;
        size_t changes = 0;
        for (const Take& take : takes) {
            const Signal speeds = ground_speeds(take.clip);
            share += gaits.share_in(speeds, s) / static_cast<float>(trials);
            changes += gaits.changes(speeds, s).size();
        }
        const Figures made = measure(gaits.corpus, takes);
        const Figures& real = gaits.captured[s];
        rows.push_back({gaits.model.styles[s].name, fmt::format("{:.1f}", 100 * share), std::to_string(changes),
                        beside(made.speed, real.speed, 2), beside(made.skate, real.skate, 1),
                        beside(made.shake, real.shake, 1)});
        plot.lines.push_back(speed_line(rows.back()[0], ground_speeds(takes[0].clip)));
        shown.push_back(takes[0].clip);
    }
    report.table(rows);
    report.plot(plot);
    std::vector<Report::Strip> strips;
    for (size_t s = 0; s < shown.size(); ++s) {
        strips.push_back({rows[s + 1][0] + ", generated", &shown[s], seconds - 2, 1.2});
        strips.push_back({rows[s + 1][0] + ", captured", &gaits.corpus.styles[s].takes[0].clip, 0, 1.2, true});
    }
    report.strips(strips);
}

}  // namespace

void reproduce_walk_run(const ExperimentRun& run, Report& report) {
    for (const char* preset : {"paper", "tuned"}) report_two_gaits(run, preset, report);
}

void reproduce_noisy_transitions(const ExperimentRun& run, Report& report) {
    const TwoGaits gaits(run, "tuned");
    const int trials = run.scaled(10);
    const auto seconds = static_cast<float>(run.scaled(30, 3));
    report.paragraph(fmt::format(
        "The tuned CRBM of walk-run, which saw no transition, with Gaussian noise on its hidden biases (section "
        "3.5.5). {} trials of {} s from each start. A change counts once the new gait has lasted for a second.",
        trials, seconds));
    TableCells rows{{"noise"}};
    for (const core::Style& style : gaits.model.styles) rows[0].push_back("changes from a " + style.name);
    rows[0].emplace_back("shake m/s2");
    Plot plot{"Speed, in the first trial that changes", "seconds", "m/s"};
    Clip shown;
    double shown_at = 0;
    for (const float noise : {0.0F, 0.5F, 1.0F, 2.0F, 4.0F}) {
        core::Sampling sampling = gaits.model.sampling;
        sampling.hidden_noise = noise;
        rows.push_back({fmt::format("{:.1f}", noise)});
        std::vector<Take> takes;
        for (int s = 0; s < gaits.model.style_count(); ++s) {
            size_t count = 0;
            for (int i = 0; i < trials; ++i) {
                const Clip& clip =
                    takes.emplace_back(generated_take(gaits.corpus, gaits.model, s, seconds, sampling, run.seed + i))
                        .clip;
                const Signal speeds = ground_speeds(clip);
                const std::vector<int> changes = gaits.changes(speeds, s);
                if (count == 0 && !changes.empty())
                    plot.lines.push_back(speed_line(fmt::format("noise {}", noise), speeds));
                if (shown.poses.empty() && !changes.empty()) shown = clip, shown_at = changes[0] / clip.fps;
                count += changes.size();
            }
            rows.back().push_back(std::to_string(count));
        }
        rows.back().push_back(fmt::format("{:.1f}", measure(gaits.corpus, takes).shake));
    }
    report.table(rows);
    report.plot(plot);
    const double from = std::max(shown_at - 1.5, 0.0);
    if (!shown.poses.empty())
        report.strips({{"before the first change", &shown, from, 1.2}, {"and on through it", &shown, from + 1.2, 1.2}});
}

}  // namespace saunter::sdk
