#include <saunter/sdk.hpp>
#include <sstream>

#include "features/loading.hpp"
#include "import/conversion.hpp"
#include "import/scene_process.hpp"
#include "io/system.hpp"
#include "kinds.hpp"
#include "training/model_output.hpp"

// Programs need no dllimport to call a function, so the public header has neither half.
#ifdef _WIN32
#define SAUNTER_SDK_EXPORT __declspec(dllexport)
#else
#define SAUNTER_SDK_EXPORT
#endif

namespace saunter {
namespace {

/// Set as the library loads: its path may be relative to a working folder that the host goes on to change.
[[maybe_unused]] const bool kKnowsItsReader = [] {
    const std::filesystem::path here = sdk::library_path().parent_path();
    sdk::look_for_scene_reader_in({here, here / SAUNTER_INSTALLED_PROGRAMS, here / SAUNTER_BUILT_PROGRAMS});
    return true;
}();

sdk::ImportOptions import_options(const CaptureOptions& options) {
    if (!(options.fps >= 0 && std::isfinite(options.fps)))
        throw std::runtime_error("fps: must be positive, or 0 for the file's own rate");
    return {options.up, options.facing, options.unit, options.take, options.fps};
}

sdk::Log log_for(const CaptureOptions& options) {
    return options.warn ? options.warn : [](const std::string&) {};
}

}  // namespace

SAUNTER_SDK_EXPORT bool train(const std::vector<std::filesystem::path>& clips, const std::filesystem::path& model,
                              const TrainOptions& options) {
    const sdk::TrainingPlan plan{options.kind,     options.preset, options.effort,
                                 options.settings, options.base,   options.add_to};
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

SAUNTER_SDK_EXPORT void convert(const std::filesystem::path& input, const std::filesystem::path& output,
                                const CaptureOptions& options) {
    sdk::convert_capture(input, output, import_options(options), log_for(options));
}

}  // namespace saunter
