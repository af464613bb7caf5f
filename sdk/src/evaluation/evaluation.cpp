#include "evaluation/evaluation.hpp"

#include <fmt/core.h>

#include "features/conform.hpp"
#include "features/postures.hpp"
#include "networks/kinds.hpp"
#include "playback/recording.hpp"
#include "playback/script.hpp"

namespace saunter::sdk {
namespace {

constexpr double kSeconds = 60;
constexpr int kStripFrames = 12;

Take analysed(const Corpus& corpus, Clip clip) {
    Take take{std::move(clip)};
    if (!corpus.feet.empty()) take.stretches = find_stretches(take.clip, {corpus.feet[0].leg, corpus.feet[1].leg});
    return take;
}

/// One gait cycle from the middle of the longest walk, starting with the left foot forward; or three seconds.
Clip strip_of(std::span<const Take> takes) {
    const Take* take = takes.data();
    double first = 0;
    double length = std::min<double>(take->clip.frame_count(), 3 * kModelRate);
    float most_cycles = 0;
    for (const Take& each : takes) {
        for (const Stretch& stretch : each.stretches) {
            if (stretch.cycles() <= most_cycles) continue;
            most_cycles = stretch.cycles();
            take = &each;
            const float start = std::floor(stretch.phase[stretch.frame_count() / 2]);
            first = stretch.first_frame +
                    static_cast<double>(std::lower_bound(stretch.phase.begin(), stretch.phase.end(), start) -
                                        stretch.phase.begin());
            length = stretch.frames_per_cycle();
        }
    }
    Clip strip{"", take->clip.skeleton};
    std::vector<Transform> pose(strip.skeleton.size());
    for (int i = 0; i < kStripFrames; ++i) {
        take->clip.sample(first + length * i / kStripFrames, pose);
        strip.append(pose);
    }
    return strip;
}

std::vector<std::string> problems_of(const StyleReport& report, const CorpusStyle& style, float size) {
    const Figures& made = report.generated;
    const Figures& real = report.captured;
    const bool walks = style.gait.exists();
    std::vector<std::string> problems;
    const auto note = [&](bool is_problem, const char* name) {
        if (is_problem) problems.emplace_back(name);
    };
    note(report.fidelity < 0.9F, "looks like another style");
    note(report.distance > 10 * size, "strays from the captures");
    note(walks && std::abs(made.speed / real.speed - 1) > 0.25F, "wrong pace");
    note(made.skate > 1.25F * real.skate + 1, "skates");
    note(made.shake > 1.5F * real.shake, "shakes");
    note(made.shake < 0.35F * real.shake, "too smooth");
    note(walks && made.stalls > real.stalls + 0.02F, "stalls");
    note(walks && made.variation < 0.3F * real.variation, "repeats itself");
    return problems;
}

}  // namespace

Evaluation evaluate(const std::filesystem::path& model_file, const Corpus& corpus, std::uint64_t seed,
                    const Log& warn) {
    const Model model(model_file.string());
    const NearestCaptures nearest(corpus);
    Conformer conformer(corpus.skeleton, corpus.styles[0].takes[0].clip.name);
    Evaluation evaluation{
        model_file.filename().string(), kSeconds, {}, core::read_model_file(model_file.string()).training_curve};
    for (int s = 0; s < static_cast<int>(corpus.styles.size()); ++s) {
        const CorpusStyle& style = corpus.styles[s];
        const int in_model = model.find_style(style.name);
        if (in_model < 0) {
            warn(fmt::format("{}: has no style '{}', so those clips are only compared against", model_file.string(),
                             style.name));
            continue;
        }
        Script script{Signal(model.info().style_count), kSeconds, kModelRate, seed};
        script.style_weights[in_model] = 1;
        const LabelledClip made{model_file, style.name, {}, perform(model, script, skeleton_of(model), nullptr, warn)};
        const std::array takes{analysed(corpus, conformer.conform(made, [](const std::string&) {}))};

        const auto matches = nearest.find(takes[0].clip, s);
        const int count = static_cast<int>(matches.size());
        StyleReport report{
            style.name, mean(tabulate(count, [&](int i) { return matches[i].own <= matches[i].rival ? 1.0F : 0.0F; })),
            100 * mean(tabulate(count, [&](int i) { return matches[i].own; }))};
        report.captured = measure(corpus, style.takes);
        report.generated = measure(corpus, takes, report.captured.speed);
        report.problems = problems_of(report, style, corpus.size);
        report.generated_strip = strip_of(takes);
        report.captured_strip = strip_of(style.takes);
        evaluation.styles.push_back(std::move(report));
    }
    if (evaluation.styles.empty()) {
        throw InputError(
            model_file, "shares no style with the clips; give the clips that it was trained on, named in the same way");
    }
    return evaluation;
}

}  // namespace saunter::sdk
