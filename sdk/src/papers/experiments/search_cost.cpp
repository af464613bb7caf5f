// The implicit model's sections 4.2 and 5.
#include <fmt/core.h>

#include <chrono>

#include "papers/examples/examples_trainer.hpp"
#include "papers/experiments/crbm_trials.hpp"
#include "papers/experiments/free_runs.hpp"
#include "realtime/feature_space.hpp"
#include "realtime/lessons.hpp"

namespace saunter::sdk {
namespace {

constexpr int kSearchWindow = 10;
constexpr float kSearchTemperature = 0.1F;

/// Leaves each style its first sequences, the last of them cut, for `frames` in all.
void keep_first_frames(Dataset& data, int frames) {
    for (auto& style : data.sequences) {
        int left = frames / static_cast<int>(data.sequences.size());
        for (Dataset::Sequence& sequence : style) left -= sequence.count = std::min(sequence.count, left);
    }
}

/// Windows from each style's last sequences.
Matrix probe_windows(const Dataset& data, int count, int spare_frames, core::Random& random) {
    Matrix windows(count, kSearchWindow * data.frames.columns());
    for (int row = 0; row < count; ++row) {
        auto from = data.sequences[row % data.sequences.size()].rbegin();
        int back = random.below(spare_frames);
        for (; back >= from->count; ++from) back -= from->count;
        const int first = from->first + std::max(from->count - back - kSearchWindow, 0);
        for (int t = 0; t < kSearchWindow; ++t) {
            const auto frame = data.frames[std::min(first + t, from->first + from->count - 1)];
            std::copy(frame.begin(), frame.end(), windows[row].begin() + t * frame.size());
        }
    }
    return windows;
}

/// The least of three passes, as other work on the machine only adds to it.
template <class Work>
float microseconds_each(int count, Work work) {
    float least = HUGE_VALF;
    for (int pass = 0; pass < 3; ++pass) {
        const auto start = std::chrono::steady_clock::now();
        for (int i = 0; i < count; ++i) work(i);
        const std::chrono::duration<float, std::micro> taken = std::chrono::steady_clock::now() - start;
        least = std::min(least, taken.count() / static_cast<float>(count));
    }
    return least;
}

struct SearchCost {
    float leaf_size = 0;
    float nearer_share = 0;               // of the examples, than the one drawn: the median
    std::array<float, 4> microseconds{};  // as in kSearchCostNames
};
constexpr std::array kSearchCostNames{"projection", "tree, by distance", "tree, uniform", "every example"};

SearchCost measure_search(const core::Examples& examples, const Matrix& windows, core::Random& random) {
    const int count = windows.rows();
    const int levels = examples.hidden_count();
    const core::SignTree& tree = examples.tree();
    Matrix probes(count, levels);
    std::vector<core::SignTree::Draw> draws(count);
    SearchCost cost;
    cost.microseconds[0] = microseconds_each(
        count, [&](int i) { examples.project(probes[core::RowRange{i}], windows[core::RowRange{i}]); });
    cost.microseconds[2] = microseconds_each(count, [&](int i) {
        draws[i] = tree.draw(probes[i], kSearchTemperature, random, core::SignTree::Choice::kUniform);
    });
    cost.microseconds[1] =
        microseconds_each(count, [&](int i) { draws[i] = tree.draw(probes[i], kSearchTemperature, random); });
    cost.leaf_size = mean(tabulate(count, [&](int i) { return static_cast<float>(draws[i].leaf_size); }));

    Signal points;
    for (int e = 0; e < examples.count(); ++e) points.insert(points.end(), tree.point(e).begin(), tree.point(e).end());
    Signal shares(std::min(count, 50));
    cost.microseconds[3] = microseconds_each(static_cast<int>(shares.size()), [&](int i) {
        const auto distance = [&, probe = probes[i]](size_t example) {
            float sum = 0;
            for (int l = 0; l < levels; ++l)
                sum += (points[example * levels + l] - probe[l]) * (points[example * levels + l] - probe[l]);
            return sum;
        };
        const float drawn = distance(draws[i].point);
        int nearer = 0;
        for (int e = 0; e < examples.count(); ++e) nearer += distance(e) < drawn ? 1 : 0;
        shares[i] = static_cast<float>(nearer) / static_cast<float>(examples.count());
    });
    cost.nearer_share = quantile(shares, 0.5F);
    return cost;
}

/// Far more frames than were captured, and no two alike: the default model's lessons.
Dataset rehearsed_frames(const Corpus& corpus, int frames, std::uint64_t seed) {
    const Body body(corpus, std::span<const CorpusStyle>());
    std::vector<CapturedStyle> styles;
    for (const CorpusStyle& style : corpus.styles) styles.emplace_back(body, style);
    const Cast cast{body, styles, static_cast<int>(styles.size())};
    const core::PoseBasis basis = find_features(cast, seed);
    const Lessons lessons = make_lessons(cast, basis, frames, seed);

    Dataset data{.feature_weights = feature_importance(body, basis)};
    data.sequences.resize(styles.size());
    for (const Lesson& lesson : lessons.all()) {
        const int style = lesson.styles[0].row;
        data.sequences[style].push_back({static_cast<int>(data.frame_styles.size()), lesson.motion.frame_count()});
        data.frame_styles.insert(data.frame_styles.end(), lesson.motion.frame_count(), style);
    }
    data.frames = Matrix(static_cast<int>(data.frame_styles.size()), basis.features.rows());
    auto out = data.frames.flat().begin();
    for (const Lesson& lesson : lessons.all())
        out = std::copy(lesson.motion.rows.flat().begin(), lesson.motion.rows.flat().end(), out);
    return data;
}

void report_search_cost(const ExperimentRun& run, Report& report) {
    const Corpus corpus = run.corpus("cmu137");
    const int styles = static_cast<int>(corpus.styles.size());
    const int most = std::max(std::min(run.scaled(500000), 500000), 50 * styles);
    const int spare = most / styles / 20;
    run.note(fmt::format("rehearsing {} frames", most));
    Dataset data = rehearsed_frames(corpus, most + spare * styles, run.seed);
    core::Random random(run.seed);
    const Matrix windows = probe_windows(data, std::min(run.scaled(20000, 20), 20000), spare, random);

    TableCells table{{"frames", "levels", "leaf size", "nearer %"}};
    Plot plot{"The cost of a sample", "frames", "microseconds", {}, true, true};
    for (const char* name : kSearchCostNames) table[0].emplace_back(name), plot.lines.push_back({name});
    for (int frames = most; frames == most || frames >= std::max(most / 256, 20 * styles); frames /= 4) {
        run.note(fmt::format("searching {} frames", frames));
        keep_first_frames(data, frames);
        const core::Examples examples({data.frames.columns(), kSearchWindow, styles},
                                      gather_examples(data, kSearchWindow));
        const SearchCost cost = measure_search(examples, windows, random);
        std::vector row{std::to_string(frames), std::to_string(examples.hidden_count()),
                        fmt::format("{:.1f}", cost.leaf_size), fmt::format("{:.2f}", 100 * cost.nearer_share)};
        for (size_t i = 0; i < plot.lines.size(); ++i) {
            row.push_back(fmt::format("{:.2f}", cost.microseconds[i]));
            plot.lines[i].x.push_back(static_cast<float>(frames));
            plot.lines[i].y.push_back(cost.microseconds[i]);
        }
        table.insert(table.begin() + 1, row);
    }
    if (table.size() > 2) {
        table.push_back({"growth, as a power", "", "", ""});
        for (const Plot::Line& line : plot.lines)
            table.back().push_back(
                fmt::format("{:.2f}", std::log(line.y[0] / line.y.back()) / std::log(line.x[0] / line.x.back())));
    }

    report.heading("The cost of a sample");
    report.paragraph(fmt::format(
        "The captures are too few, so the examples are rehearsals of the ten walks: their strides, retimed, turned and "
        "blended, at 60 Hz. Windows are {} frames, the temperature is {}, and the probes are further rehearsals. A "
        "sample "
        "is a projection and a search of the tree, which chooses in its leaf by distance or uniformly. The last four "
        "columns are microseconds. The leaf size is the mean of those reached, and 'nearer' is the median share of "
        "examples that are nearer to the probe than the one drawn.",
        kSearchWindow, kSearchTemperature));
    report.table(table);
    report.plot(plot);
}

void report_synthesis(const ExperimentRun& run, Report& report) {
    const Corpus corpus = run.corpus("cmu35");
    FreeRuns free_runs(corpus, run);
    for (const std::string preset : {"paper", "realtime"}) {
        free_runs.add(preset + " preset", train_for(run, corpus, {"examples", preset}));
    }
    report.heading("Synthesis");
    report.paragraph(
        "One model of subject 35's walks and runs, started in each. Only the realtime preset is held to it.");
    free_runs.write(report);
}

}  // namespace

void reproduce_examples(const ExperimentRun& run, Report& report) {
    report_search_cost(run, report);
    report_synthesis(run, report);
}

}  // namespace saunter::sdk
