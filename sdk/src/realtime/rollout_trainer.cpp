#include "realtime/rollout_trainer.hpp"

#include <fmt/core.h>

#include "model/model_file.hpp"
#include "realtime/knob.hpp"
#include "training/learner.hpp"
#include "training/soap_descent.hpp"
#include "training/two_threads.hpp"

namespace saunter::sdk {
namespace {

const int kHalfCases = knob("CASES", 36);
const int kLongestRollout = knob("LONG", 20);    // steps of the network: two thirds of a second
const float kDisturbance = knob("DIST", 0.35F);   // deviations
const float kWeightDecay = knob("DECAY", 0.1F);  // times the rate, in each batch
constexpr float kWarmUpShare = 0.02F;
constexpr float kSmallestChange = 0.02F;  // deviations in a step: a slower feature's change would only be noise

std::vector<Matrix*> fitted_blocks(TrainableFcrbm& trainable, Fitted fitted) {
    std::vector<Matrix*> blocks = trainable.blocks();
    if (fitted == Fitted::kStylesAlone) blocks.resize(TiedFcrbm::kContextCount);
    return blocks;
}

class RolloutTrainer final : public Learner {
public:
    RolloutTrainer(const TiedFcrbm& network, Fitted fitted, const Lessons& lessons, const StrideLoss& loss,
                   const Recipe& recipe, std::uint64_t seed)
        : lessons_(lessons),
          recipe_(recipe),
          seed_(seed),
          trainable_(network),
          blocks_(fitted_blocks(trainable_, fitted)),
          descent_(blocks_),
          other_half_(descent_.gradients),
          rollouts_(2, RolloutBatch(network, loss, kHalfCases, kLongestRollout)) {}

    int batch_count() const override { return recipe_.batches; }
    Stage stage(int /*batch*/) const override { return kRolloutStage; }
    double cost(int batch) const override { return 3 + rollout_steps(batch); }
    void refresh() override { trainable_.refresh(); }
    TiedFcrbm network() const { return trainable_.stored(); }

    std::vector<Matrix*> state() override {
        std::vector<Matrix*> all = descent_.state();
        all.insert(all.end(), blocks_.begin(), blocks_.end());
        return all;
    }

    float train_batch(int batch) override {
        const int steps = rollout_steps(batch);
        std::array<double, 2> losses{};
        threads_.run([&](int half) {
            std::vector<Matrix>& gradients = half == 0 ? descent_.gradients : other_half_;
            for (Matrix& block : gradients) core::clear_rows(block);
            core::Random random(seed_, 1 + 2 * static_cast<std::uint64_t>(batch) + half);
            rollouts_[half].load(lessons_, steps, kDisturbance, random);
            losses[half] = rollouts_[half].forward(trainable_);
            rollouts_[half].backward(trainable_, gradients);
        });
        const float each = 1.0F / static_cast<float>(2 * kHalfCases * steps);
        for (size_t b = 0; b < blocks_.size(); ++b) {
            const std::span<float> sum = descent_.gradients[b].flat();
            std::transform(sum.begin(), sum.end(), other_half_[b].flat().begin(), sum.begin(),
                           [each](float x, float y) { return (x + y) * each; });
        }
        const float done = share_done(batch);
        const float rate = recipe_.rate * std::min(0.02F + done / kWarmUpShare, 1.005F - done);
        descent_.step(rate, batch + 1);
        for (size_t b = TiedFcrbm::kContextCount; b < blocks_.size(); ++b) {
            for (float& weight : blocks_[b]->flat()) weight *= 1 - kWeightDecay * rate;
        }
        trainable_.refresh();
        return static_cast<float>(losses[0] + losses[1]) * each;
    }

private:
    float share_done(int batch) const { return static_cast<float>(batch) / static_cast<float>(recipe_.batches); }

    /// Short roll-outs are cheap and teach the most. The long ones at the end make it stable.
    int rollout_steps(int batch) const {
        const float done = share_done(batch);
        const float growth =
            static_cast<float>(kLongestRollout + 3 - recipe_.shortest_rollout) * done * std::sqrt(done);
        return std::min(recipe_.shortest_rollout + static_cast<int>(growth), kLongestRollout);
    }

    const Lessons& lessons_;
    Recipe recipe_;
    std::uint64_t seed_;
    TrainableFcrbm trainable_;
    std::vector<Matrix*> blocks_;
    SoapDescent descent_;
    std::vector<Matrix> other_half_;
    std::vector<RolloutBatch> rollouts_;
    TwoThreads threads_;
};

void measure_changes(const Lessons& lessons, core::Random& random, std::span<float> sizes) {
    constexpr int kSamples = 20000;
    Signal squares(sizes.size());
    for (int i = 0; i < kSamples; ++i) {
        const Matrix& rows = lessons.draw(random).motion.rows;
        const int from = random.below(rows.rows());
        const int to = std::min(from + core::kFramesPerNetworkStep, rows.rows() - 1);
        for (size_t f = 0; f < sizes.size(); ++f) squares[f] += std::pow(rows[to][f] - rows[from][f], 2.0F);
    }
    for (size_t f = 0; f < sizes.size(); ++f) sizes[f] = std::max(std::sqrt(squares[f] / kSamples), kSmallestChange);
}

std::uint32_t checksum_of(const Lessons& lessons, const TiedFcrbm& start) {
    core::ByteWriter writer;
    start.write(writer);
    for (const Lesson& lesson : lessons.all()) {
        const std::span<const float> values = lesson.motion.rows.flat();
        writer.field(static_cast<std::int32_t>(
            core::crc32({reinterpret_cast<const char*>(values.data()), values.size_bytes()})));
    }
    return core::crc32(writer.bytes());
}

}  // namespace

TiedFcrbm untrained_network(const core::NetworkShape& shape, const Recipe& recipe, const Lessons& lessons,
                            std::uint64_t seed) {
    constexpr float kFaint = 0.1F;  // so that it starts out coasting
    TiedFcrbm network(shape, recipe.hidden, recipe.factors);
    core::Random random(seed);
    const auto start = [&](TiedFcrbm::Block block, float scale) {
        Matrix& weights = network.weights[block];
        randomise(weights, 0, scale / std::sqrt(static_cast<float>(weights.rows())), random);
    };
    start(TiedFcrbm::kInputToFactors, 0.6F);
    start(TiedFcrbm::kFactorsToHidden, 0.6F * TrainableFcrbm::kHiddenGain);
    start(TiedFcrbm::kHiddenToPairs, 1);
    start(TiedFcrbm::kFactorsToVisible, kFaint);
    start(TiedFcrbm::kPairsToVisible, kFaint);
    // The gates start open, so that styles share what they learn until they differ.
    for (const int gate : {TiedFcrbm::kHiddenGate, TiedFcrbm::kVisibleGate, TiedFcrbm::kPairGate})
        randomise(network.styles[gate], 1, 0, random);
    measure_changes(lessons, random, network.change_sizes[0]);
    return network;
}

std::optional<std::vector<core::CurvePoint>> fit_network(TiedFcrbm& network, Fitted fitted, const Lessons& lessons,
                                                         const StrideLoss& loss, const Recipe& recipe,
                                                         const TrainingRun& run) {
    RolloutTrainer trainer(network, fitted, lessons, loss, recipe, run.seed);
    auto curve = run_learner(trainer, fmt::format("fcrbm {} {}", checksum_of(lessons, network), recipe.batches), run);
    if (curve) network = trainer.network();
    return curve;
}

}  // namespace saunter::sdk
