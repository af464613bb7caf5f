#include <saunter/sdk.hpp>
#include <sstream>

#include "features/loading.hpp"
#include "import/conversion.hpp"
#include "kinds.hpp"
#include "training/model_output.hpp"

namespace saunter {
namespace {

sdk::ImportOptions import_options(const CaptureOptions& options) {
    if (!(options.fps >= 0 && std::isfinite(options.fps)))
        throw std::runtime_error("fps: must be positive, or 0 for the file's own rate");
    return {options.up, options.facing, options.unit, options.take, options.fps};
}

sdk::Log log_for(const CaptureOptions& options) {
    return options.warn ? options.warn : [](const std::string&) {};
}

}  // namespace

bool train(const std::vector<std::filesystem::path>& clips, const std::filesystem::path& model,
           const TrainOptions& options) {
    const sdk::TrainingPlan plan{options.kind, options.preset, options.effort, options.settings, options.base};
    sdk::check_plan(plan);
    if (!(options.effort >= 0.001 && options.effort <= 100))
        throw std::runtime_error("effort: must be from 0.001 to 100");
    if (clips.empty()) throw std::runtime_error("clips: give at least one capture, folder or CLIPS.csv");
    sdk::check_model_path(model);

    const sdk::Log warn = log_for(options.capture);
    const sdk::Corpus corpus = options.locomotion
                                   ? sdk::load_locomotion_packs(clips, import_options(options.capture), warn, warn)
                                   : sdk::load_corpus(clips, import_options(options.capture), warn);
    sdk::TrainingRun run{options.seed, model.string() + ".checkpoint", warn};
    run.report = [&](const std::string& text) {
        std::istringstream lines(text);
        for (std::string line; std::getline(lines, line);) warn(line);
    };
    if (options.progress) run.keep_going = [&](const sdk::Progress& now) { return options.progress(now.share_done); };

    const std::optional<core::ModelData> trained = sdk::train_model(corpus, plan, run);
    if (trained) sdk::save_model(model, *trained, run);
    return trained.has_value();
}

void convert(const std::filesystem::path& input, const std::filesystem::path& output, const CaptureOptions& options) {
    sdk::convert_capture(input, output, import_options(options), log_for(options));
}

}  // namespace saunter
