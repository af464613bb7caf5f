#include <fmt/core.h>

#include <atomic>
#include <chrono>
#include <csignal>

#include "commands.hpp"
#include "features/loading.hpp"
#include "io/system.hpp"
#include "kinds.hpp"
#include "playback/shipped_model.hpp"
#include "training/model_output.hpp"

namespace saunter::cli {
namespace {

std::atomic<bool> interrupted = false;

void on_interrupt(int signal) {
    interrupted = true;
    std::signal(signal, SIG_DFL);  // a second one stops at once
}

std::string minutes_and_seconds(double seconds) {
    return fmt::format("{}:{:02}", std::lround(seconds) / 60, std::lround(seconds) % 60);
}

/// One line that rewrites itself on a terminal, and a line every so often in a log.
class ProgressLine {
public:
    void show(const sdk::Progress& progress) {
        if (first_share_ < 0) first_share_ = progress.share_done, training_since_ = elapsed();
        const double now = elapsed();
        if (now - std::max(last_shown_, training_since_) < (on_terminal_ ? 0.25 : 10)) return;
        last_shown_ = now;
        const double left = (now - training_since_) * (1 - progress.share_done) / (progress.share_done - first_share_);
        fmt::print(stderr, "{:3.0f}%  {:<22}  loss {:.3f}  {} left {}", 100 * progress.share_done,
                   sdk::kStageNames[progress.stage], progress.loss, minutes_and_seconds(left),
                   on_terminal_ ? "  \r" : "\n");
    }
    ~ProgressLine() {
        if (on_terminal_) std::fputs("\033[K", stderr);
    }
    double elapsed() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    bool on_terminal_ = sdk::errors_go_to_terminal();
    double first_share_ = -1;
    double training_since_ = 0;
    double last_shown_ = 0;
};

std::optional<core::ModelData> run_with_progress(const sdk::Corpus& corpus, const sdk::TrainingPlan& plan,
                                                 sdk::TrainingRun run) {
    ProgressLine line;
    run.keep_going = [&](const sdk::Progress& progress) {
        line.show(progress);
        return !interrupted;
    };

    return sdk::train_model(corpus, plan, run);
}

}  // namespace

void train(const TrainOptions& options) {
    sdk::TrainingPlan plan = options.plan;
    if (!options.base.empty()) plan.base = sdk::find_model(options.base);
    if (!options.add_to.empty()) plan.add_to = sdk::find_model(options.add_to);
    sdk::check_plan(plan);
    sdk::check_model_path(options.output);
    const auto start = std::chrono::steady_clock::now();
    const std::vector<std::filesystem::path> inputs(options.inputs.begin(), options.inputs.end());
    const auto print_line = [](const std::string& line) { fmt::print("{}\n", line); };
    const sdk::Corpus corpus = options.locomotion ? sdk::load_locomotion_packs(inputs, options.import, warn, print_line)
                                                  : sdk::load_corpus(inputs, options.import, warn);
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, on_interrupt);
    const auto report = [](const std::string& text) { fmt::print("{}", text), std::fflush(stdout); };
    report(sdk::describe(corpus));

    const sdk::TrainingRun run{options.seed, options.output + ".checkpoint", warn, report};
    std::optional<core::ModelData> model;
    try {
        model = run_with_progress(corpus, plan, run);
    } catch (const sdk::Diverged& cause) {
        throw sdk::InputError(
            options.output,
            fmt::format("not written: {}; look for glitches in the clips, or try another --seed", cause.what()));
    }
    if (!model)
        throw sdk::InputError(run.checkpoint, "training was stopped and saved here; run the same command to resume");

    const size_t bytes = sdk::save_model(options.output, *model, run);
    fmt::print("{}: {} KB, {} features a frame, trained in {}\n", options.output, bytes / 1000, model->feature_count(),
               minutes_and_seconds(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()));
}

}  // namespace saunter::cli
