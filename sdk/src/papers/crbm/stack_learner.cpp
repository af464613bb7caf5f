#include "papers/crbm/stack_learner.hpp"

namespace saunter::sdk {
namespace {

constexpr int kBatchCases = 100;
constexpr int kUpDownRun = 10;  // neighbouring cases share the pass up through their past
constexpr int kMaskedCases = 32;
constexpr int kShortestMasked = 4;
constexpr int kLongestMasked = 8;
constexpr float kMaskedRate = 1e-3F;
/// Of the history noise, for a binary layer: with much more it forgets where it is in the stride.
constexpr float kBinaryShare = 0.15F;

void copy_frame(Rows to, int row, const Matrix& from, int frame) {
    std::copy(from[frame].begin(), from[frame].end(), to[row].begin());
}

}  // namespace

StackLearner::StackLearner(core::CrbmStack& stack, const TrainingSetup& setup, const Matrix& labels,
                           const CrbmRecipe& recipe, std::uint64_t seed)
    : stack_(stack),
      data_(setup.data),
      labels_(labels),
      recipe_(recipe),
      seed_(seed),
      spare_frames_(data_.longest_run() - stack.order()) {
    core::Random random(seed);
    for (CrbmLayer& layer : stack.layers) {
        const LayerShape& shape = layer.shape;
        ends_.push_back(recipe.layer_batches(ends_.size()) + (ends_.empty() ? 0 : ends_.back()));
        levels_.push_back({LayerDescent(layer, recipe, static_cast<int>(stack.descriptors().size()), random),
                           LayerContrast(shape, kBatchCases, recipe.probabilities),
                           LayerGradients(shape, kBatchCases)});
        if (&layer != &stack.layers.back())
            untied_.push_back({WakeSleep(shape, kBatchCases), Matrix(shape.hidden, shape.visible)});
    }
    if (recipe.masked_batches == 0) return;
    const CrbmLayer& layer = stack.layers[0];
    masking_ = std::make_unique<Masking>(Masking{
        MaskDrawer(setup.model), MaskedRollout(layer.shape, kMaskedCases, kLongestMasked, recipe.sampling.sweeps),
        LayerGradients(layer.shape, kMaskedCases), AdamDescent(layer.weights)});
}

Stage StackLearner::stage(int batch) const {
    return batch < ends_.back() ? kContrastiveStage : masking_ ? kMaskedStage : kUpDownStage;
}

double StackLearner::cost(int batch) const {
    const auto weights = [&](size_t layer) { return static_cast<double>(stack_.layers[layer].shape.weight_count()); };
    if (batch < ends_.back()) return weights(layer_of(batch));
    return masking_ ? 0.6 * masked_length(batch) * weights(0) : 2 * weights(0) + weights(levels_.size() - 1);
}

std::vector<Matrix*> StackLearner::state() {
    std::vector<Matrix*> all = masking_ ? masking_->descent.state() : std::vector<Matrix*>();
    for (size_t l = 0; l < levels_.size(); ++l) {
        for (Matrix* block : levels_[l].descent.state()) all.push_back(block);
        all.push_back(&levels_[l].contrast.activity);
        if (l < untied_.size()) all.insert(all.end(), {&stack_.layers[l].down.in, &untied_[l].down_velocity});
    }
    return all;
}

float StackLearner::noise_of(size_t layer) const { return recipe_.history_noise * (layer == 0 ? 1 : kBinaryShare); }

float StackLearner::pace_at(int done, int count) const {
    constexpr float kWarmUpBatches = 1000;
    const float left = static_cast<float>(count - done) / static_cast<float>(count);
    return recipe_.tapered ? std::min({1.0F, static_cast<float>(done + 1) / kWarmUpBatches, 2 * left}) : 1;
}

const Matrix& StackLearner::frames_of(size_t layer) {
    for (; lifted_layer_ < layer; ++lifted_layer_)
        lifted_ = lifted(stack_.layers[lifted_layer_], lifted_layer_ == 0 ? data_.frames : lifted_);
    return layer == 0 ? data_.frames : lifted_;
}

double StackLearner::contrast(size_t layer, const StepOptions& options, core::Random& random) {
    Level& level = levels_[layer];
    CrbmLayer& weights = stack_.layers[layer];
    level.gradients.start(weights);
    const double error =
        level.contrast.add_gradients(weights, recipe_.cd_steps, recipe_.sparsity, random, level.gradients);
    level.descent.step(level.gradients.sums, kBatchCases, options);
    weights.tie_down();
    return error;
}

float StackLearner::greedy_batch(int batch, core::Random& random) {
    const size_t layer = layer_of(batch);
    const Matrix& frames = frames_of(layer);
    int history = 0;
    for (size_t l = 0; l <= layer; ++l) history += stack_.layers[l].shape.order();
    for (int row = 0; row < kBatchCases; ++row) {
        const int frame = data_.draw(history + 1, random) + history;
        levels_[layer].contrast.batch.load(row, frames, labels_, frame, noise_of(layer), random);
    }
    const int count = recipe_.layer_batches(layer);
    const int done = batch - ends_[layer] + count;
    // The paper holds the autoregressive gradient back for 100 of its 500 epochs.
    const double error =
        contrast(layer, {pace_at(done, count), done < count / 5, done >= recipe_.momentum_delay}, random);
    return static_cast<float>(error / kBatchCases / frames.columns());
}

float StackLearner::up_down_batch(int batch, core::Random& random) {
    const float pace = pace_at(batch - ends_.back(), recipe_.up_down_batches);
    const int history = stack_.order();
    const int run = std::min(kUpDownRun, spare_frames_);
    const int runs = (kBatchCases + run - 1) / run;
    Matrix frames(runs * (history + run), data_.frames.columns());
    Matrix labels(frames.rows(), labels_.columns());
    for (int row = 0, first = 0; row < frames.rows(); ++row) {
        const int t = row % (history + run);
        if (t == 0) first = data_.draw(history + run, random);
        copy_frame(frames, row, data_.frames, first + t);
        copy_frame(labels, row, labels_, first + t);
    }
    const auto frame_of = [&](int row) { return row / run * (history + run) + history + row % run; };

    const size_t top = untied_.size();
    double error = 0;
    for (size_t l = 0; l < top; ++l) {
        const CrbmLayer& layer = stack_.layers[l];
        WakeSleep& passes = untied_[l].passes;
        Matrix above = lifted(layer, frames);
        for (int row = 0; row < kBatchCases; ++row) {
            passes.batch.load(row, frames, labels, frame_of(row), noise_of(l), random);
            copy_frame(passes.batch.terms.hidden, row, above, frame_of(row));
        }
        core::draw_units(passes.batch.terms.hidden, random);
        levels_[l].gradients.start(layer);
        const double layer_error = passes.wake(layer, passes.batch.terms.hidden, levels_[l].gradients);
        if (l == 0) error = layer_error;
        frames = std::move(above);
    }

    LayerContrast& memory = levels_[top].contrast;
    for (int row = 0; row < kBatchCases; ++row)
        memory.batch.load(row, frames, labels, frame_of(row), noise_of(top), random);
    contrast(top, {pace}, random);
    core::draw_units(memory.reconstruction, random);

    ConstRows dream = memory.reconstruction;
    for (size_t l = top; l-- > 0;) {
        Untied& untied = untied_[l];
        untied.passes.sleep(stack_.layers[l], dream, random, levels_[l].gradients);
        dream = untied.passes.batch.terms.visible;
        levels_[l].descent.step(levels_[l].gradients.sums, kBatchCases, {pace});
        momentum_step(stack_.layers[l].down.in, untied.down_velocity, untied.passes.down_gradient,
                      pace * recipe_.rate / kBatchCases, recipe_.momentum, recipe_.decay * kBatchCases);
    }
    return static_cast<float>(error / kBatchCases / data_.frames.columns());
}

int StackLearner::masked_length(int batch) const {
    const double share = static_cast<double>(batch - ends_.back()) / recipe_.masked_batches;
    return std::min(spare_frames_, kShortestMasked + static_cast<int>((kLongestMasked + 1 - kShortestMasked) * share));
}

float StackLearner::masked_batch(int batch, core::Random& random) {
    CrbmLayer& layer = stack_.layers[0];
    const int length = masked_length(batch);
    masking_->rollout.load(data_, labels_, masking_->masks, length, random);
    const double loss = masking_->rollout.forward(layer);
    masking_->gradients.start(layer, true);
    masking_->rollout.backward(layer, masking_->gradients);
    levels_[0].descent.tie(masking_->gradients.sums, false);

    const int done = batch - ends_.back();
    const float share = static_cast<float>(done) / static_cast<float>(recipe_.masked_batches);
    masking_->descent.step(layer.weights, masking_->gradients.sums,
                           kMaskedRate * std::min(0.02F + 20 * share, 1.005F - share), done + 1);
    layer.tie_down();
    return static_cast<float>(loss / kMaskedCases / length / layer.shape.visible);
}

float StackLearner::train_batch(int batch) {
    core::Random random(seed_, 1 + static_cast<std::uint64_t>(batch));
    if (batch < ends_.back()) return greedy_batch(batch, random);
    return masking_ ? masked_batch(batch, random) : up_down_batch(batch, random);
}

}  // namespace saunter::sdk
