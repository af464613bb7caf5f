#include "training/trainer.hpp"

#include <fmt/core.h>

#include <chrono>

#include "model/generator.hpp"
#include "model/model_file.hpp"
#include "model/packed_fcrbm.hpp"
#include "training/audition.hpp"
#include "training/checkpoint.hpp"
#include "training/contrastive.hpp"
#include "training/optimisers.hpp"
#include "training/rollout.hpp"
#include "training/two_threads.hpp"

namespace saunter::sdk {
namespace {

using core::Random;

constexpr int kContrastiveCases = 100;
constexpr float kHistoryNoise = 1;
constexpr float kSparsityTarget = 0.2F;
constexpr int kRolloutCases = 48;
constexpr int kShortestRollout = 4;
constexpr int kLongestRollout = 24;
constexpr float kDisturbance = 0.6F;
constexpr float kExtraSweepChance = 0.15F;  // so that the sweeps setting can be raised
constexpr int kCurvePoints = 200;
constexpr auto kCheckpointInterval = std::chrono::seconds(10);

class Trainer {
public:
    Trainer(const Groundwork& groundwork, const TrainingRun& run);

    int batch_count() const { return recipe_.contrastive_batches + recipe_.rollout_batches; }
    int stage(int batch) const { return batch < recipe_.contrastive_batches ? 0 : 1; }
    /// Roughly, for the estimate of time left.
    double cost(int batch) const { return stage(batch) == 0 ? 6 : 2 + rollout_length(batch); }
    /// Returns the loss a frame and feature.
    float train_batch(int batch);
    bool is_sound() const;

    std::vector<Matrix*> state();
    Trainee& trainee() { return trainee_; }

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
    Trainee trainee_;
    std::unique_ptr<Optimiser> optimiser_;
    Matrix mean_activity_;
    std::array<Blocks, 2> gradients_;
    std::vector<ContrastiveBatch> contrastive_;
    std::vector<RolloutBatch> rollouts_;
    TwoThreads threads_;
};

Trainer::Trainer(const Groundwork& groundwork, const TrainingRun& run)
    : data_(groundwork.data),
      recipe_(run.recipe),
      seed_(run.seed),
      shape_{groundwork.model.shape(), recipe_.hidden, recipe_.factors},
      longest_rollout_(std::min(kLongestRollout, data_.longest_run() - shape_.order)),
      trainee_(shape_),
      mean_activity_(1, shape_.hidden) {
    Random random(seed_);
    if (recipe_.as_in_paper) {
        optimiser_ = std::make_unique<PaperDescent>(trainee_.network, random);
    } else {
        optimiser_ = std::make_unique<Adam>(trainee_.network, random);
    }
    std::fill_n(mean_activity_[0].begin(), shape_.hidden, kSparsityTarget);
    for (Blocks& half : gradients_) {
        half = core::zero_blocks(shape_);
        contrastive_.emplace_back(shape_, kContrastiveCases / 2);
        if (recipe_.rollout_batches > 0)
            rollouts_.emplace_back(groundwork.model, data_, shape_, kRolloutCases / 2, longest_rollout_);
    }
}

std::vector<Matrix*> Trainer::state() {
    std::vector<Matrix*> all = optimiser_->state();
    for (Matrix& block : trainee_.network.weights) all.push_back(&block);
    all.push_back(&mean_activity_);
    return all;
}

bool Trainer::is_sound() const {
    const auto is_sane = [](float weight) { return std::abs(weight) < core::ByteReader::kLargestNumber; };
    const Blocks& weights = trainee_.network.weights;
    return std::all_of(weights.begin(), weights.end(), [&](const Matrix& block) {
        return std::all_of(block.flat().begin(), block.flat().end(), is_sane);
    });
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
    optimiser_->step(gradients_[0], rate, 1 + batch - stage(batch) * recipe_.contrastive_batches, trainee_.network);
    trainee_.refresh();
    return static_cast<float>((losses[0] + losses[1]) * share / shape_.features);
}

float Trainer::contrastive_batch(int batch) {
    // Section 3.5.6: the slope of the cross-entropy between each unit's running mean activity and the target.
    const auto activity = mean_activity_[0];
    const Signal sparsity = tabulate(recipe_.sparsity_weight > 0 ? shape_.hidden : 0, [&](int j) {
        return recipe_.sparsity_weight * (activity[j] - kSparsityTarget) /
               std::max(activity[j] * (1 - activity[j]), 1e-3F);
    });
    const float loss = descend(batch, kContrastiveCases, recipe_.contrastive_rate, [&](int h, Random& random) {
        contrastive_[h].load(data_, kHistoryNoise, random);
        return contrastive_[h].add_gradients(trainee_, recipe_.contrastive_sweeps, sparsity, random, gradients_[h]);
    });
    for (int j = 0; j < shape_.hidden; ++j) {
        activity[j] = 0.9F * activity[j] +
                      0.1F * (contrastive_[0].activity()[j] + contrastive_[1].activity()[j]) / kContrastiveCases;
    }
    return loss;
}

float Trainer::rollout_batch(int batch) {
    Random choice(seed_, 3 + 3 * static_cast<std::uint64_t>(batch));
    const int sweeps = choice.chance(kExtraSweepChance) ? 2 + choice.below(RolloutBatch::kMostSweeps - 1) : 1;
    const int length = rollout_length(batch);
    const double share = rollout_share(batch);
    const auto rate = static_cast<float>(recipe_.rollout_rate * std::min(0.02 + 50 * share, 1.005 - share));
    return descend(batch, kRolloutCases * length, rate, [&](int h, Random& random) {
        rollouts_[h].load(length, kDisturbance, random);
        const double loss = rollouts_[h].forward(trainee_, sweeps);
        rollouts_[h].backward(trainee_, gradients_[h]);
        return loss;
    });
}

float Trainer::train_batch(int batch) { return stage(batch) == 0 ? contrastive_batch(batch) : rollout_batch(batch); }

std::uint32_t fingerprint(const Dataset& data, const TrainingRun& run) {
    const auto frames = data.frames.flat();
    const Recipe& r = run.recipe;
    return core::crc32(fmt::format("{} {} {} {} {} {} {} {} {} {}", saunter_version(),
                                   core::crc32({reinterpret_cast<const char*>(frames.data()), frames.size_bytes()}),
                                   data.sequences.size(), run.seed, r.as_in_paper, r.order, r.hidden, r.factors,
                                   r.contrastive_batches, r.rollout_batches));
}

/// Each style starts from frames that the network made, so that the file holds no captured frame.
void generate_starting_states(core::ModelData& model, const Dataset& data, std::uint64_t seed) {
    constexpr int kSteps = 120;
    Random random(seed);
    core::Generator generator(*model.network, model.shape());
    for (int s = 0; s < model.style_count(); ++s) {
        core::Style& style = model.styles[s];
        const auto longest = std::max_element(data.sequences[s].begin(), data.sequences[s].end(),
                                              [](const auto& a, const auto& b) { return a.count < b.count; });
        Signal history;
        for (int t = 0; t < model.order; ++t) {
            const auto frame = data.frames[longest->first + (longest->count - model.order) / 2 + t];
            history.insert(history.end(), frame.begin(), frame.end());
        }
        generator.set_history(history);

        Signal weights(model.styles.size());
        weights[s] = 1;
        core::Controls controls;
        if (style.gait.exists())
            controls = {style.gait.natural_speed / style.gait.stride_speed, 0,
                        style.gait.tempo(style.gait.natural_speed, 0), 1};
        std::array<float, core::Controls::kCount> values{};
        for (int t = 0; t < kSteps; ++t) {
            controls.phase = std::fmod(controls.phase + style.gait.cadence * controls.tempo / model.frame_rate, 1.0F);
            controls.write(values);
            generator.step(weights, std::span(values).first(model.control_count), model.sampling, random);
        }
        style.start_phase = controls.phase;
        style.start_history.assign(generator.history().begin(), generator.history().end());
    }
}

}  // namespace

std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, const TrainingRun& run) {
    Groundwork groundwork = run.recipe.as_in_paper
                                ? groundwork_from_captures(corpus)
                                : groundwork_from_rehearsals(corpus, run.recipe.rehearsed_frames, run.seed);
    core::ModelData& model = groundwork.model;
    model.order = run.recipe.order;
    model.sampling = run.recipe.sampling;

    Trainer trainer(groundwork, run);
    Checkpoint checkpoint{run.checkpoint, fingerprint(groundwork.data, run), trainer.state()};
    checkpoint.resume(run.note);
    trainer.trainee().refresh();

    const int batches = trainer.batch_count();
    double total_cost = 0;
    double cost_done = 0;
    for (int batch = 0; batch < batches; ++batch) {
        total_cost += trainer.cost(batch);
        if (batch < checkpoint.batches_done) cost_done = total_cost;
    }
    auto last_save = std::chrono::steady_clock::now();
    for (int batch = checkpoint.batches_done; batch < batches; ++batch) {
        const float loss = trainer.train_batch(batch);
        const bool save_is_due = std::chrono::steady_clock::now() - last_save > kCheckpointInterval;
        cost_done += trainer.cost(batch);
        const bool go_on = run.keep_going({trainer.stage(batch), batch + 1, cost_done / total_cost, loss});
        if (!(loss < core::ByteReader::kLargestNumber) ||
            ((save_is_due || !go_on || batch + 1 == batches) && !trainer.is_sound())) {
            throw Diverged(fmt::format("training diverged at batch {} of {} (loss {:g})", batch + 1, batches, loss));
        }
        if (batch % (batches / kCurvePoints + 1) == 0) checkpoint.curve.push_back({trainer.stage(batch), batch, loss});
        checkpoint.batches_done = batch + 1;
        if ((save_is_due || !go_on) && !run.checkpoint.empty()) checkpoint.save();
        if (save_is_due) last_save = std::chrono::steady_clock::now();
        if (!go_on) return std::nullopt;
    }

    model.training_curve = checkpoint.curve;
    model.network = std::make_shared<core::PackedFcrbm>(trainer.trainee().network);
    generate_starting_states(model, groundwork.data, run.seed);
    audition_variation(model, corpus, run.seed);
    return std::move(model);
}

}  // namespace saunter::sdk
