// Fine-tuning by roll-outs, for networks that have no controls and no clock: only their own past keeps them walking.
#pragma once

#include "training/learner.hpp"
#include "training/rollout_recipe.hpp"
#include "training/soap_descent.hpp"
#include "training/unrolled.hpp"

namespace saunter::sdk {

/// The frame at which the captures of `style` are most like `history`, which is `order` frames. There are `length` more
/// after them in the same sequence; the style must have one that long.
int nearest_start(const Dataset& data, int style, core::ConstRows history, int length, core::Random& random);

/// Runs another learner's batches, and then tunes the same weights by back-propagating through their own generation.
///
/// A fresh run starts from a disturbed capture, and is compared with what followed that. Such runs last under a second,
/// and say nothing of where the network drifts in a minute. So some are kept, and resumed batch after batch, each time
/// compared with what followed the captured frames that they have come nearest to.
class RolloutLearner final : public Learner {
public:
    /// `setup` is from setup_from_captures(), with its order set, and each style has a longer sequence than that.
    /// `network` takes runs of RolloutRecipe::kCases cases and `recipe.longest` frames. `frame_cost` is that of one
    /// step of a batch, in the units of `first`. All but the corpus must outlive the learner.
    RolloutLearner(Learner& first, Unrolled& network, const Corpus& corpus, const TrainingSetup& setup,
                   const RolloutRecipe& recipe, double frame_cost, std::uint64_t seed);

    int batch_count() const override { return first_batch_ + recipe_.batches; }
    Stage stage(int batch) const override { return batch < first_batch_ ? first_.stage(batch) : kRolloutStage; }
    double cost(int batch) const override;
    float train_batch(int batch) override;
    std::vector<Matrix*> state() override;
    void refresh() override;

private:
    float share_done(int batch) const;
    int run_length(int batch) const;
    void start_afresh(const Rollouts& runs, core::Random& random);
    void resume(const Rollouts& runs, core::Random& random);
    /// Keeps the end of each case's run with this chance, in place of the one that was kept.
    void keep(const Rollouts& runs, float chance, core::Random& random);

    Learner& first_;
    Unrolled& network_;
    const Dataset& data_;
    RolloutRecipe recipe_;
    double frame_cost_;
    std::uint64_t seed_;
    int first_batch_;
    int order_;
    std::optional<FootLoss> foot_loss_;
    std::vector<FootLoss::Contact> contacts_;
    Matrix mean_frames_;  // for each style

    SoapDescent descent_;
    std::vector<int> starts_;
    Matrix frames_, frame_gradients_, memory_;
    // The runs to resume: `order_` rows of history for each, and a row of the others.
    Matrix kept_frames_, kept_memory_, kept_styles_;
};

}  // namespace saunter::sdk
