// Section 4.6.2: an FCRBM gated by two real numbers.
#include <fmt/core.h>

#include "papers/experiments/crbm_trials.hpp"

namespace saunter::sdk {
namespace {

constexpr std::array kPaceNames{"speed", "stride"};
constexpr std::array kPaceUnits{"m/s", "m"};

/// Speed, and the length of two steps, over the stretches that walk after `from_frame`. Zero if there are none.
std::array<float, 2> pace_of(const Take& take, int from_frame = 0) {
    float distance = 0;
    float cycles = 0;
    float seconds = 0;
    for (const Stretch& stretch : take.stretches) {
        const auto place = [&](int t) {
            return core::on_ground(take.clip.pose(stretch.first_frame + t)[0].translation);
        };
        // Half a cycle at a time follows a bend and passes over most of the sway.
        const int hop = std::max(1, static_cast<int>(stretch.frames_per_cycle() / 2));
        for (int t = std::max(from_frame - stretch.first_frame, 0); t + hop < stretch.frame_count(); t += hop) {
            distance += glm::distance(place(t), place(t + hop));
            cycles += stretch.phase[t + hop] - stretch.phase[t];
            seconds += static_cast<float>(hop) / kModelRate;
        }
    }
    return cycles > 0 ? std::array{distance / seconds, distance / cycles} : std::array<float, 2>{};
}

/// The walks at three tempos, each described by its own measured pace.
Corpus paced_walks(const ExperimentRun& run) {
    std::vector<LabelledClip> walks;
    const std::vector<LabelledClip> clips = clips_of(run, "cmu35");
    for (const LabelledClip& clip : clips) {
        if (clip.style != clips[0].style) continue;
        for (const double tempo : {0.8, 1.0, 1.2}) walks.emplace_back(clip).clip.fps *= tempo;
    }
    Corpus corpus = corpus_from(walks);
    auto& takes = corpus.styles[0].takes;
    std::erase_if(takes, [](const Take& take) { return pace_of(take)[0] == 0; });
    if (takes.size() < 2)
        throw InputError(run.list("cmu35"), "has too few walks in its first style; list subject 35's walks first");
    for (Take& take : takes) {
        const auto pace = pace_of(take);
        take.descriptors = {{kPaceNames[0], pace[0]}, {kPaceNames[1], pace[1]}};
    }
    return corpus;
}

}  // namespace

void reproduce_speed_stride(const ExperimentRun& run, Report& report) {
    const Corpus corpus = paced_walks(run);
    const core::ModelData model =
        train_for(run, corpus,
                  {"fcrbm",
                   "paper",
                   1,
                   {"fps=30", "order=6", "hidden=200", "factors=100", "style-features=0", "tie=none", "batches=10000",
                    "cd=3", "rate=0.003", "past-rate=0.0001", "history-noise=0.7", "sparsity=0.01"}});
    const auto ranges = model.network->descriptors();
    if (ranges.size() != 2) throw InputError(run.list("cmu35"), "has walks of only one stride; list more of them");
    report.paragraph(fmt::format(
        "{} walks, each played at 0.8, 1 and 1.2 times its tempo. They measure {:.2f} to {:.2f} m/s, with strides (two "
        "steps) of {:.2f} to {:.2f} m. Every trial starts from the same frames, and is measured after its first two "
        "seconds.",
        corpus.styles[0].takes.size() / 3, ranges[0].low, ranges[0].high, ranges[1].low, ranges[1].high));

    Plot map{"What was captured, asked for and made",
             "speed, m/s",
             "stride, m",
             {{"captured", {}, {}, true}, {"asked", {}, {}, true}, {"made", {}, {}, true}}};
    const auto mark = [&](int line, std::array<float, 2> pace) {
        map.lines[line].x.push_back(pace[0]), map.lines[line].y.push_back(pace[1]);
    };
    for (const Take& take : corpus.styles[0].takes) mark(0, pace_of(take));
    for (int varied = 0; varied < 2; ++varied) {
        TableCells rows{{"asked", "asked m/s", "made m/s", "asked stride m", "made stride m"}};
        for (const float place : {-2.0F, -1.5F, -1.0F, -0.5F, 0.0F, 0.5F, 1.0F, 1.5F, 2.0F}) {
            std::array<float, 2> asked{};
            for (int d = 0; d < 2; ++d)
                asked[d] = glm::mix(ranges[d].low, ranges[d].high, d == varied ? (1 + place) / 2 : 0.5F);
            const Take take =
                generated_take(corpus, model, 0, static_cast<float>(run.scaled(20, 3)), {.sweeps = 3}, run.seed, asked);
            const auto made = pace_of(take, static_cast<int>(2 * kModelRate));
            mark(1, asked);
            if (made[0] > 0) mark(2, made);
            const auto shown = [](float value) { return value > 0 ? fmt::format("{:.2f}", value) : "no steps"; };
            rows.push_back({std::abs(place) > 1 ? "beyond the captures" : "within them", shown(asked[0]),
                            shown(made[0]), shown(asked[1]), shown(made[1])});
        }
        report.heading(fmt::format("Varying the {}, in {}", kPaceNames[varied], kPaceUnits[varied]));
        report.table(rows);
    }
    report.plot(map);
}

}  // namespace saunter::sdk
