#include "papers/gru/gru_trainer.hpp"

#include <fmt/core.h>

#include "papers/gru/unrolled_gru.hpp"
#include "training/descent.hpp"
#include "training/rollout_learner.hpp"

namespace saunter::sdk {
namespace {

struct GruRecipe {
    core::Cell cell = core::Cell::kGated;
    int fps = 60;
    int hidden = 120;
    int priming = 50;    // frames
    int batches = 1500;  // for one style; it grows with the square root of their number
    float rate = 4e-3F;
    float clip = 1;  // the gradient's largest norm
    float input_noise = 0;
    float change_weight = 0;
    float free_share = 0;  // of a run, by the end of training: the part that is fed its own predictions
    RolloutRecipe rollouts;
};

GruRecipe gru_recipe(const std::string& preset) {
    if (preset == "stable") {
        return {
            .fps = 30, .hidden = 128, .priming = 6, .batches = 100, .input_noise = 0.3F, .rollouts = {.batches = 5000}};
    }
    GruRecipe recipe;
    if (preset != "paper") recipe.input_noise = 0.3F, recipe.free_share = 0.5F, recipe.change_weight = 30;
    return recipe;
}

class GruLearner final : public Learner {
public:
    GruLearner(const TrainingSetup& setup, const GruRecipe& recipe, std::uint64_t seed)
        : data_(setup.data),
          recipe_(recipe),
          seed_(seed),
          longest_(std::min(kLongestRun, data_.longest_run() - 1)),
          weights_(starting_weights(setup.model)),
          gradients_(weights_.blocks),
          descent_(weights_.blocks, recipe.clip),
          batch_(weights_.shape, kCases, longest_) {
        batch_.output_weights = data_.feature_weights;
        batch_.change_weight = recipe.change_weight;
    }

    int batch_count() const override { return recipe_.batches; }
    Stage stage(int /*batch*/) const override { return kRecurrentStage; }

    float train_batch(int batch) override {
        core::Random random(seed_, 1 + static_cast<std::uint64_t>(batch));
        // The length varies, so that short takes get their turn.
        const int steps = longest_ - random.below(3 * longest_ / 4 + 1);
        const float done = static_cast<float>(batch) / static_cast<float>(recipe_.batches);
        load(steps, random);
        const int free_steps = static_cast<int>(std::min(2 * done, 1.0F) * recipe_.free_share * steps);
        const double loss = batch_.forward(weights_, steps, steps - free_steps);
        const float share = 1.0F / static_cast<float>(steps * kCases);
        batch_.backward(weights_, share, gradients_);
        descent_.step(weights_.blocks, gradients_, recipe_.rate * (1.005F - done), batch + 1);
        return static_cast<float>(loss * share / weights_.shape.outputs);
    }

    std::vector<Matrix*> state() override {
        std::vector<Matrix*> all = descent_.state();
        for (Matrix& block : weights_.blocks) all.push_back(&block);
        return all;
    }

    core::RecurrentWeights& weights() { return weights_; }

private:
    static constexpr int kCases = 16;
    static constexpr int kLongestRun = 80;

    core::RecurrentWeights starting_weights(const core::ModelData& model) const {
        core::Random random(seed_);
        const int features = model.layout.size();
        return random_recurrent_weights({recipe_.cell, features, model.style_count(), recipe_.hidden, features},
                                        random);
    }

    void load(int steps, core::Random& random) {
        Signal input(weights_.shape.inputs);
        Signal context(weights_.shape.contexts);
        for (int row = 0; row < kCases; ++row) {
            const int first = data_.draw(steps + 1, random);
            const float noise = recipe_.input_noise * random.uniform(0, 2);
            data_.write_context(first, context);
            for (int step = 0; step < steps; ++step) {
                const auto frame = data_.frames[first + step];
                for (size_t i = 0; i < input.size(); ++i) input[i] = frame[i] + noise * random.normal();
                batch_.load(step, row, input, context, data_.frames[first + step + 1]);
            }
        }
    }

    const Dataset& data_;
    GruRecipe recipe_;
    std::uint64_t seed_;
    int longest_;
    core::RecurrentWeights weights_;
    core::RecurrentWeights::Blocks gradients_;
    AdamDescent descent_;
    RecurrentBatch batch_;
};

}  // namespace

std::optional<core::ModelData> train_gru(const Corpus& corpus, Tuning& tuning, const TrainingRun& run) {
    GruRecipe recipe = gru_recipe(tuning.preset);
    recipe.batches = tuning.scaled(recipe.batches * std::sqrt(corpus.styles.size()));
    tuning.read("cell", recipe.cell, {"gru", "tanh"});
    tuning.read("hidden", recipe.hidden, 1, core::Gru::kMaxHidden);
    tuning.read("priming", recipe.priming, 1, 64);
    tuning.read("rate", recipe.rate, 0, 1);
    tuning.read("clip", recipe.clip, 1e-3F, 1e6F);
    tuning.read("noise", recipe.input_noise, 0, 4);
    tuning.read("free", recipe.free_share, 0, 1);
    tuning.read("changes", recipe.change_weight, 0, 1000);
    tuning.read("fps", recipe.fps, 10, 60);
    recipe.rollouts.tune(tuning);
    tuning.finish();

    TrainingSetup setup = setup_from_captures(corpus, static_cast<float>(recipe.fps));
    core::ModelData& model = setup.model;
    const bool has_rollouts = recipe.rollouts.batches > 0;
    // Roll-outs need frames left over after the priming.
    model.order = std::min(recipe.priming, setup.data.longest_run() / (has_rollouts ? 2 : 1));
    GruLearner learner(setup, recipe, run.seed);
    const std::string settings =
        fmt::format("gru {} {} {} {} {} {} {} {}", static_cast<int>(recipe.cell), recipe.hidden, recipe.batches,
                    recipe.rate, recipe.clip, recipe.input_noise, recipe.free_share, recipe.change_weight);
    if (has_rollouts) {
        constexpr double kStepCost = 0.04;  // a batch of the first stage has half the cases, for some 50 steps
        UnrolledGru unrolled(learner.weights(), setup.data, RolloutRecipe::kCases,
                             model.order + recipe.rollouts.longest);
        RolloutLearner tuner(learner, unrolled, corpus, setup, recipe.rollouts, kStepCost, run.seed);
        const std::string all = fmt::format("{} {}{}", settings, model.order, recipe.rollouts.summary());
        if (!run_learner(tuner, setup, all, run)) return std::nullopt;
    } else if (!run_learner(learner, setup, settings, run)) {
        return std::nullopt;
    }
    model.network = std::make_shared<core::Gru>(learner.weights());
    generate_starting_states(model, setup.data, run.seed);
    return std::move(model);
}

}  // namespace saunter::sdk
