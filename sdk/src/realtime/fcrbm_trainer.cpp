#include "realtime/fcrbm_trainer.hpp"

#include <fmt/core.h>

#include "features/rigs.hpp"
#include "legacy/packed_fcrbm.hpp"
#include "realtime/base_model.hpp"
#include "realtime/contrastive.hpp"
#include "realtime/rehearsed_setup.hpp"
#include "realtime/rollout.hpp"
#include "training/descent.hpp"
#include "training/learner.hpp"
#include "training/two_threads.hpp"

namespace saunter::sdk {
namespace {

using core::Random;

constexpr int kContrastiveCases = 100;
constexpr float kHistoryNoise = 1;
constexpr int kRolloutCases = 48;
constexpr int kShortestRollout = 4;
constexpr int kLongestRollout = 24;
constexpr float kDisturbance = 0.6F;
constexpr float kExtraSweepChance = 0.15F;  // so that the sweeps setting can be raised

/// The gates start near 1, so that styles share what they learn until they differ.
void start_weights(core::Fcrbm& network, Random& random) {
    for (const core::Block block : {core::kInputToVisible, core::kVisibleOutput, core::kInputToHidden,
                                    core::kHiddenOutput, core::kPairVisible, core::kPairHidden}) {
        Matrix& weights = network.weights[block];
        randomise(weights, 0, 0.3F / std::sqrt(static_cast<float>(weights.rows())), random);
    }
    for (const core::Block gate : {core::kPairGate, core::kVisibleGate, core::kHiddenGate})
        randomise(network.weights[gate][RowRange{0, network.shape.styles}], 1, 0.1F, random);
}

class Trainer final : public Learner {
public:
    Trainer(const TrainingSetup& setup, const Recipe& recipe, std::uint64_t seed);

    int batch_count() const override { return recipe_.contrastive_batches + recipe_.rollout_batches; }
    Stage stage(int batch) const override {
        return batch < recipe_.contrastive_batches ? kContrastiveStage : kRolloutStage;
    }
    double cost(int batch) const override { return stage(batch) == 0 ? 6 : 2 + rollout_length(batch); }
    float train_batch(int batch) override;
    std::vector<Matrix*> state() override;
    void refresh() override { trainable_.refresh(); }

    TrainableFcrbm& trainable() { return trainable_; }

private:
    double rollout_share(int batch) const {
        return static_cast<double>(batch - recipe_.contrastive_batches) / recipe_.rollout_batches;
    }
    int rollout_length(int batch) const;
    float contrastive_batch(int batch);
    float rollout_batch(int batch);
    /// Runs both halves, and takes a step down their mean gradient. Returns their mean loss.
    float descend(int batch, int cases, float rate, const std::function<double(int, Random&)>& half);

    const Dataset& data_;
    Recipe recipe_;
    std::uint64_t seed_;
    core::FcrbmShape shape_;
    int longest_rollout_;
    TrainableFcrbm trainable_;
    AdamDescent descent_;
    std::array<Blocks, 2> gradients_;
    std::vector<ContrastiveBatch> contrastive_;
    std::vector<RolloutBatch> rollouts_;
    TwoThreads threads_;
};

Trainer::Trainer(const TrainingSetup& setup, const Recipe& recipe, std::uint64_t seed)
    : data_(setup.data),
      recipe_(recipe),
      seed_(seed),
      shape_{setup.model.shape(), recipe_.hidden, recipe_.factors},
      longest_rollout_(std::min(kLongestRollout, data_.longest_run() - shape_.order)),
      trainable_(shape_),
      descent_(trainable_.network.weights) {
    Random random(seed_);
    start_weights(trainable_.network, random);
    for (Blocks& half : gradients_) {
        half = core::zero_blocks(shape_);
        contrastive_.emplace_back(shape_, kContrastiveCases / 2);
        if (recipe_.rollout_batches > 0)
            rollouts_.emplace_back(setup.model, data_, shape_, kRolloutCases / 2, longest_rollout_);
    }
}

std::vector<Matrix*> Trainer::state() {
    std::vector<Matrix*> all = descent_.state();
    for (Matrix& block : trainable_.network.weights) all.push_back(&block);
    return all;
}

int Trainer::rollout_length(int batch) const {
    // Short roll-outs are cheap and teach the most; the long ones at the end make it stable.
    const double share = rollout_share(batch);
    return std::min(longest_rollout_,
                    kShortestRollout + static_cast<int>((kLongestRollout + 4 - kShortestRollout) * share * share));
}

float Trainer::descend(int batch, int cases, float rate, const std::function<double(int, Random&)>& half) {
    std::array<double, 2> losses{};
    threads_.run([&](int h) {
        for (Matrix& block : gradients_[h]) core::clear_rows(block);
        Random random(seed_, 1 + 3 * static_cast<std::uint64_t>(batch) + h);
        losses[h] = half(h, random);
    });
    const float share = 1.0F / static_cast<float>(cases);
    for (int b = 0; b < core::kBlockCount; ++b) {
        const auto sum = gradients_[0][b].flat();
        std::transform(sum.begin(), sum.end(), gradients_[1][b].flat().begin(), sum.begin(),
                       [share](float x, float y) { return (x + y) * share; });
    }
    descent_.step(trainable_.network.weights, gradients_[0], rate,
                  1 + batch - stage(batch) * recipe_.contrastive_batches);
    trainable_.refresh();
    return static_cast<float>((losses[0] + losses[1]) * share / shape_.features);
}

float Trainer::contrastive_batch(int batch) {
    return descend(batch, kContrastiveCases, recipe_.contrastive_rate, [&](int h, Random& random) {
        contrastive_[h].load(data_, kHistoryNoise, random);
        return contrastive_[h].add_gradients(trainable_, recipe_.contrastive_sweeps, random, gradients_[h]);
    });
}

float Trainer::rollout_batch(int batch) {
    Random choice(seed_, 3 + 3 * static_cast<std::uint64_t>(batch));
    const int sweeps = choice.chance(kExtraSweepChance) ? 2 + choice.below(RolloutBatch::kMostSweeps - 1) : 1;
    const int length = rollout_length(batch);
    const double share = rollout_share(batch);
    const auto rate = static_cast<float>(recipe_.rollout_rate * std::min(0.02 + 50 * share, 1.005 - share));
    return descend(batch, kRolloutCases * length, rate, [&](int h, Random& random) {
        rollouts_[h].load(length, kDisturbance, random);
        const double loss = rollouts_[h].forward(trainable_, sweeps);
        rollouts_[h].backward(trainable_, gradients_[h]);
        return loss;
    });
}

float Trainer::train_batch(int batch) { return stage(batch) == 0 ? contrastive_batch(batch) : rollout_batch(batch); }

}  // namespace

std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, const Recipe& recipe, const TrainingRun& run) {
    std::optional<BaseModel> base;
    if (!recipe.base.empty()) base = load_base_model(recipe.base, corpus);
    const auto repertoires = make_repertoires(corpus, base ? &base->style : nullptr);
    run.report(describe(repertoires));
    TrainingSetup setup = setup_from_rehearsals(corpus, repertoires, recipe.rehearsed_frames, run.seed);
    core::ModelData& model = setup.model;
    if (base) add_credits(model.credits, base->credits);
    model.order = recipe.order;

    Trainer trainer(setup, recipe, run.seed);
    const std::string settings = fmt::format("fcrbm {} {} {} {} {}", recipe.order, recipe.hidden, recipe.factors,
                                             recipe.contrastive_batches, recipe.rollout_batches);
    if (!run_learner(trainer, setup, settings, run)) return std::nullopt;
    model.network = std::make_shared<core::PackedFcrbm>(trainer.trainable().network);
    generate_starts(model, setup.data, run.seed);
    return std::move(model);
}

std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, Tuning& tuning, const TrainingRun& run) {
    const int styles = static_cast<int>(corpus.styles.size());
    Recipe recipe = realtime_recipe(styles);
    tuning.read("hidden", recipe.hidden, 1, 4096);
    tuning.read("factors", recipe.factors, 1, 4096);
    tuning.read("order", recipe.order, 1, 12);
    tuning.finish();
    recipe.base = tuning.base;
    return train_fcrbm(corpus, recipe.with_effort(tuning.effort), run);
}

}  // namespace saunter::sdk
