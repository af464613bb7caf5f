#include <fmt/format.h>

#include "crbm/crbm_trainer.hpp"
#include "io/text.hpp"
#include "training/examples_trainer.hpp"
#include "training/fcrbm_trainer.hpp"
#include "training/gru_trainer.hpp"

namespace saunter::sdk {
namespace {

struct TrainableKind {
    std::string_view name;
    std::string_view preset;  // a kind's first is its default
    std::optional<core::ModelData> (*train)(const Corpus&, Tuning&, const TrainingRun&);
};

constexpr std::array kTrainableKinds{
    TrainableKind{"fcrbm", "realtime", train_fcrbm},
    TrainableKind{"fcrbm", "paper", train_as<paper_fcrbm_recipe>},
    TrainableKind{"crbm", "tuned", train_as<tuned_recipe>},
    TrainableKind{"crbm", "paper", train_as<walk_run_recipe>},
    TrainableKind{"crbm", "styles", train_as<styles_recipe>},
    TrainableKind{"crbm", "filling", train_as<filling_recipe>},
    TrainableKind{"cdbn", "small", train_as<small_cdbn_recipe>},
    TrainableKind{"cdbn", "paper", train_as<paper_cdbn_recipe>},
    TrainableKind{"factored-crbm", "small", train_as<factored_recipe>},
    TrainableKind{"gated-crbm", "small", train_as<gated_recipe>},
    TrainableKind{"ar", "paper", train_ar},
    TrainableKind{"gru", "realtime", train_gru},
    TrainableKind{"gru", "paper", train_gru},
    TrainableKind{"examples", "realtime", train_examples},
    TrainableKind{"examples", "paper", train_examples},
};

const TrainableKind& find_kind(const TrainingPlan& plan) {
    std::vector<std::string_view> presets;
    for (const TrainableKind& kind : kTrainableKinds) {
        if (kind.name != plan.kind) continue;
        if (plan.preset.empty() || kind.preset == plan.preset) return kind;
        presets.push_back(kind.preset);
    }
    throw std::runtime_error(
        presets.empty() ? fmt::format("--kind: there is no kind {}; use {}", in_quotes(plan.kind), kind_names())
                        : fmt::format("--preset: {} has no preset {}; use {}", plan.kind, in_quotes(plan.preset),
                                      fmt::join(presets, ", ")));
}

}  // namespace

void check_plan(const TrainingPlan& plan) { find_kind(plan); }

std::string kind_names() {
    std::vector<std::string_view> names;
    for (const TrainableKind& kind : kTrainableKinds) {
        if (names.empty() || names.back() != kind.name) names.push_back(kind.name);
    }
    return fmt::format("{}", fmt::join(names, ", "));
}

std::optional<core::ModelData> train_model(const Corpus& corpus, const TrainingPlan& plan, const TrainingRun& run) {
    const TrainableKind& kind = find_kind(plan);
    Tuning tuning(std::string(kind.preset), plan.effort, plan.settings);
    auto model = kind.train(corpus, tuning, run);
    const auto& offered = corpus.styles[0].takes[0].descriptors;
    if (model && model->network->descriptors().empty() && !offered.empty()) {
        run.note(
            fmt::format("the list's further numeric columns, such as {}, are not used: only the papers' models with "
                        "labels take descriptors",
                        in_quotes(offered.begin()->first)));
    }
    return model;
}

}  // namespace saunter::sdk
