#include "training/trainer.hpp"

#include <fmt/format.h>

#include "io/text.hpp"

namespace saunter::sdk {

const TrainableKind& find_kind(std::span<const TrainableKind> kinds, const TrainingPlan& plan) {
    std::vector<std::string_view> presets;
    for (const TrainableKind& kind : kinds) {
        if (kind.name != plan.kind) continue;
        if (plan.preset.empty() || kind.preset == plan.preset) return kind;
        presets.push_back(kind.preset);
    }
    throw std::runtime_error(
        presets.empty() ? fmt::format("--kind: there is no kind {}; use {}", in_quotes(plan.kind), kind_names(kinds))
                        : fmt::format("--preset: {} has no preset {}; use {}", plan.kind, in_quotes(plan.preset),
                                      fmt::join(presets, ", ")));
}

std::string kind_names(std::span<const TrainableKind> kinds) {
    std::vector<std::string_view> names;
    for (const TrainableKind& kind : kinds) {
        if (names.empty() || names.back() != kind.name) names.push_back(kind.name);
    }
    return fmt::format("{}", fmt::join(names, ", "));
}

std::optional<core::ModelData> train_kind(const TrainableKind& kind, const Corpus& corpus, const TrainingPlan& plan,
                                          const TrainingRun& run) {
    Tuning tuning(std::string(kind.preset), plan.effort, plan.settings);
    tuning.base = plan.base;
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
