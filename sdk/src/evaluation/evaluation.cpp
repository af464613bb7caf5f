#include "evaluation/evaluation.hpp"

#include <fmt/core.h>

#include "evaluation/takes.hpp"
#include "features/conform.hpp"
#include "features/postures.hpp"
#include "networks/kinds.hpp"

namespace saunter::sdk {
namespace {

constexpr double kSeconds = 60;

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

/// A style's clips may also hold idles, runs and strafes, which its own pace does not show.
Corpus with_primary_moves(Corpus corpus, std::span<const FoundMoves> found) {
    for (size_t s = 0; s < found.size(); ++s) {
        std::vector<Take> takes = takes_of(corpus.styles[s].takes, found[s], found[s].passages[found[s].primary]);
        std::erase_if(takes, [](const Take& take) { return take.clip.frame_count() < NearestCaptures::kWindowFrames; });
        if (!takes.empty()) corpus.styles[s].takes = std::move(takes);
    }
    return corpus;
}

}  // namespace

Evaluation evaluate(const std::filesystem::path& model_file, const Corpus& corpus, std::uint64_t seed, const Log& warn,
                    const Corpus* held_out) {
    const Model model(model_file.string());
    const core::ModelData data = core::read_model_file(model_file.string());
    // A model without moves learned all of a style's takes as one, so it is compared with them all.
    const bool has_moves = data.has_moves() && !corpus.feet.empty();
    const auto found = tabulate(has_moves ? static_cast<int>(corpus.styles.size()) : 0,
                                [&](int s) { return find_moves(corpus, corpus.styles[s].takes); });
    const Corpus compared = with_primary_moves(corpus, found);
    const NearestCaptures nearest(compared);
    Evaluation evaluation{model_file.filename().string(), kSeconds, {}, data.training_curve};
    for (int s = 0; s < static_cast<int>(corpus.styles.size()); ++s) {
        const CorpusStyle& style = compared.styles[s];
        const int in_model = model.find_style(style.name);
        if (in_model < 0) {
            warn(fmt::format("{}: has no style '{}', so those clips are only compared against", model_file.string(),
                             style.name));
            continue;
        }
        Script script{Signal(model.info().style_count), kSeconds, kModelRate, seed};
        script.style_weights[in_model] = 1;
        const std::array takes{generated_take(model, model_file, script, corpus, warn)};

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
        if (has_moves && data.styles[in_model].gait.exists() && !found[s].typical.empty())
            report.moves = report_moves(
                {model, model_file, in_model, data.styles[in_model], corpus.styles[s].takes, found[s]}, corpus, seed);
        evaluation.styles.push_back(std::move(report));
    }
    if (evaluation.styles.empty()) {
        throw InputError(
            model_file,
            "shares no style with the clips; give the clips that it was trained on, named in the same way, "
            "and --locomotion if train had it");
    }
    if (held_out != nullptr && !has_moves)
        throw InputError(model_file, "has no moves, so it cannot follow held-out takes; leave out --held-out");
    evaluation.follows_held_out = held_out != nullptr;
    if (has_moves)
        evaluation.followed = follow_takes(model, model_file, held_out != nullptr ? *held_out : corpus, seed, warn);
    return evaluation;
}

}  // namespace saunter::sdk
