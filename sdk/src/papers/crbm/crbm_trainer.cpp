#include "papers/crbm/crbm_trainer.hpp"

#include <fmt/core.h>

#include "io/text.hpp"
#include "model/model_file.hpp"
#include "papers/crbm/stack_learner.hpp"
#include "papers/crbm/style_labels.hpp"

namespace saunter::sdk {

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
    StackLearner learner(*stack, setup, labels, recipe, run.seed);
    const std::uint32_t label_sum =
        core::crc32({reinterpret_cast<const char*>(labels.flat().data()), labels.flat().size_bytes()});
    if (!run_learner(learner, setup, fmt::format("{}; {}", recipe.summary(), label_sum), run)) return std::nullopt;
    setup.data.sequences = by_style;
    model.network = stack;
    generate_starting_states(model, setup.data, run.seed);
    if (style_labels) style_labels->add_new_styles(model);
    return std::move(model);
}

}  // namespace saunter::sdk
