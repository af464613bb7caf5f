#include "papers/experiments/free_runs.hpp"

#include <fmt/core.h>

#include "papers/experiments/crbm_trials.hpp"

namespace saunter::sdk {
namespace {

std::vector<std::string> free_run_cells(const std::string& style, const std::string& name, const Figures& figures) {
    return {style + ", " + name, fmt::format("{:.2f}", figures.speed), fmt::format("{:.1f}", figures.skate),
            fmt::format("{:.1f}", figures.shake), fmt::format("{:.0f}", 100 * figures.stalls)};
}

}  // namespace

FreeRuns::FreeRuns(const Corpus& corpus, const ExperimentRun& run)
    : corpus_(corpus), seed_(run.seed), seconds_(std::min(run.scaled(60, 3), 60)) {
    for (const CorpusStyle& style : corpus.styles) {
        const Row row{"captured", style.takes[0].clip,
                      free_run_cells(style.name, "captured", measure(corpus, style.takes))};
        styles_.push_back({row});
    }
}

void FreeRuns::add(const std::string& name, const core::ModelData& model) {
    for (int s = 0; s < model.style_count(); ++s) {
        const CorpusStyle& style = corpus_.styles[s];
        const Take take = generated_take(corpus_, model, s, static_cast<float>(seconds_), model.sampling, seed_);
        const Figures figures = measure(corpus_, {&take, 1}, style.gait.natural_speed);
        styles_[s].push_back({name, take.clip, free_run_cells(style.name, name, figures)});
    }
}

void FreeRuns::write(Report& report) const {
    constexpr double kStripSeconds = 1.1;
    report.paragraph(fmt::format("Left to run for {} s, with no clean-up. The strips show the last second.", seconds_));
    TableCells table{{"", "speed m/s", "skate cm/s", "shake m/s2", "stalls %"}};
    std::vector<Report::Strip> strips;
    for (const auto& rows : styles_) {
        for (const Row& row : rows) {
            table.push_back(row.cells);
            strips.push_back({row.cells[0], &row.clip, row.clip.seconds() - kStripSeconds, 0, &row == rows.data()});
        }
    }
    report.table(table);
    report.strips(strips);
}

}  // namespace saunter::sdk
