#include "papers/crbm/crbm_trainer.hpp"

#include <fmt/core.h>

#include "io/text.hpp"
#include "model/model_file.hpp"
#include "papers/crbm/stack_learner.hpp"
#include "papers/crbm/style_labels.hpp"
#include "papers/crbm/unrolled_stack.hpp"
#include "training/rollout_learner.hpp"

namespace saunter::sdk {
namespace {

/// False if it was stopped.
bool fit_stack(core::CrbmStack& stack, const Corpus& corpus, TrainingSetup& setup, const Matrix& labels,
               const CrbmRecipe& recipe, const TrainingRun& run) {
    const std::uint32_t label_sum =
        core::crc32({reinterpret_cast<const char*>(labels.flat().data()), labels.flat().size_bytes()});
    const std::string settings = fmt::format("{}; {}", recipe.summary(), label_sum);
    StackLearner learner(stack, setup, labels, recipe, run.seed);
    if (recipe.rollouts.batches == 0) return run_learner(learner, setup, settings, run);

    constexpr double kStepCost = 0.25;  // against a batch of contrastive divergence on the same weights
    double weights = 0;
    for (const CrbmLayer& layer : stack.layers) weights += static_cast<double>(layer.shape.weight_count());
    UnrolledStack unrolled(stack, labels, &learner.top_descent(), RolloutRecipe::kCases, recipe.rollouts.longest,
                           recipe.sampling.sweeps);
    RolloutLearner tuner(learner, unrolled, corpus, setup, recipe.rollouts, kStepCost * weights, run.seed);
    return run_learner(tuner, setup, settings, run);
}

void start_from_captures(core::ModelData& model, const Dataset& data, const Log& note) {
    for (int s = 0; s < model.style_count(); ++s) model.styles[s].start_history = data.middle(s, model.order);
    note(fmt::format("the model's file holds {} captured frames of each style", model.order));
}

}  // namespace

void check_clips_fit_order(const Corpus& corpus, const TrainingSetup& setup) {
    const core::ModelData& model = setup.model;
    for (size_t s = 0; s < corpus.styles.size(); ++s) {
        const auto& sequences = setup.data.sequences[s];
        if (std::any_of(sequences.begin(), sequences.end(), [&](const auto& each) { return each.count > model.order; }))
            continue;
        throw InputError(
            corpus.styles[s].takes[0].clip.name,
            fmt::format(
                "no clip of {} outlasts the model's {:.2f} s of history; give a longer one, or --set a lower order",
                in_quotes(corpus.styles[s].name), static_cast<float>(model.order) / model.frame_rate));
    }
}

std::optional<core::ModelData> train_crbm(const Corpus& corpus, const CrbmRecipe& recipe, const TrainingRun& run) {
    TrainingSetup setup = setup_from_captures(corpus, static_cast<float>(recipe.fps));
    core::ModelData& model = setup.model;
    const auto stack = std::make_shared<core::CrbmStack>();
    std::optional<StyleLabels> style_labels;
    Matrix labels(setup.data.frames.rows(), 0);
    if (recipe.labels != core::LabelUse::kNone) {
        style_labels.emplace(corpus).describe(*stack);
        labels = style_labels->of_frames(corpus, setup.data, *stack);
    }
    for (const LayerShape& shape : recipe.shapes(model.layout.size(), labels.columns()))
        stack->layers.emplace_back(shape);
    model.order = stack->order();
    model.sampling = recipe.sampling;
    check_clips_fit_order(corpus, setup);

    const auto by_style = setup.data.sequences;
    if (!recipe.balanced) {
        auto& pooled = setup.data.sequences;
        pooled.assign(1, {});
        for (const auto& sequences : by_style) pooled[0].insert(pooled[0].end(), sequences.begin(), sequences.end());
    }
    if (!fit_stack(*stack, corpus, setup, labels, recipe, run)) return std::nullopt;
    setup.data.sequences = by_style;
    model.network = stack;
    generate_starting_states(model, setup.data, run.seed);
    if (recipe.captured_start) start_from_captures(model, setup.data, run.note);
    if (style_labels) style_labels->add_new_styles(model);
    return std::move(model);
}

}  // namespace saunter::sdk
