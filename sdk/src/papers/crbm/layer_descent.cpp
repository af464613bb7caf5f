#include "papers/crbm/layer_descent.hpp"

#include "kernels/kernels.hpp"
#include "training/descent.hpp"

namespace saunter::sdk {
namespace {

constexpr int kAutoIn = core::in_block(core::kPastToVisible);
constexpr int kAutoOut = core::out_block(core::kPastToVisible);
constexpr int kAutoGate = core::gate_block(core::kPastToVisible);
constexpr int kPastIn = core::in_block(core::kPastToHidden);
constexpr int kPastOut = core::out_block(core::kPastToHidden);
constexpr int kPastGate = core::gate_block(core::kPastToHidden);
constexpr int kPairIn = core::in_block(core::kVisibleToHidden);
constexpr int kPairOut = core::out_block(core::kVisibleToHidden);
constexpr int kPairGates = core::gate_block(core::kVisibleToHidden);

void scatter(Matrix& weights, int rows, float centre, float spread, core::Random& random) {
    randomise({weights.flat().data(), rows, weights.columns()}, centre, spread, random);
}

Matrix turned(const Matrix& matrix) {
    Matrix result(matrix.columns(), matrix.rows());
    result.assign_transposed(matrix);
    return result;
}

/// Copies each group's first block to the others.
void share_out(LayerBlocks& blocks, unsigned tied) {
    if ((tied & kTieFeatures) != 0) blocks[kAutoGate] = blocks[kPastGate] = blocks[kPairGates];
    if ((tied & kTiePast) != 0) blocks[kAutoIn] = blocks[kPastIn];
    if ((tied & kTieVisible) != 0) blocks[kAutoOut].assign_transposed(blocks[kPairIn]);
    if ((tied & kTieHidden) != 0) blocks[kPastOut] = blocks[kPairOut];
}

}  // namespace

LayerDescent::LayerDescent(CrbmLayer& layer, const CrbmRecipe& recipe, int descriptors, core::Random& random)
    : layer_(layer), recipe_(recipe), tied_(layer.shape.factors > 0 ? recipe.tied : 0), velocity_(layer.weights) {
    // The paper gives no starting values. Direct gates start near 1, so that styles share what they learn at first.
    const LayerShape& shape = layer.shape;
    const int discrete = shape.labels - descriptors;
    const bool is_uniform = recipe.start_spread > 0;
    const auto spread_or = [&](float usual) { return is_uniform ? recipe.start_spread : usual; };
    for (int path = 0; path < core::kPathCount; ++path) {
        for (const int block : {core::in_block(path), core::out_block(path)}) {
            Matrix& weights = layer.weights[block];
            const float spread = shape.factors > 0 ? 0.3F / std::sqrt(static_cast<float>(weights.rows())) : 0.01F;
            scatter(weights, weights.rows(), 0, spread_or(spread), random);
        }
        if (shape.factors > 0 && shape.is_gated())
            scatter(layer.weights[core::gate_block(path)], discrete, is_uniform ? 0 : 1, spread_or(0.1F), random);
    }
    if (recipe.sparsity > 0)
        scatter(layer.weights[core::kHiddenOffset], 1, std::log(kSparsityTarget / (1 - kSparsityTarget)), 0, random);
    share_out(layer.weights, tied_);
    if (shape.factors > 0 && shape.is_gated() && recipe.style_features > 0) {
        // The paper's rates need gates that start near 0. From near 1, the weights from the past to the hidden units
        // run away and saturate them, and the motion freezes.
        const float spread = spread_or(0.03F);
        randomise(features.emplace_back(shape.labels, recipe.style_features), 0, spread, random);
        for (int path = 0; path < core::kPathCount; ++path) {
            randomise(features.emplace_back(recipe.style_features, shape.factors), 0, spread, random);
            if ((tied_ & kTieFeatures) != 0 && path > 0) features.back() = features[1];
        }
        for (const Matrix& block : features) feature_velocity_.emplace_back(block.rows(), block.columns());
        fold();
    }
    layer.tie_down();
}

void LayerDescent::tie(LayerBlocks& gradients, bool past_waits) const {
    if ((tied_ & kTieFeatures) != 0) {
        for (const int gate : {kAutoGate, kPastGate}) add_scaled(gradients[kPairGates], gradients[gate]);
    }
    if ((tied_ & kTiePast) != 0 && !past_waits) add_scaled(gradients[kPastIn], gradients[kAutoIn]);
    if ((tied_ & kTieVisible) != 0 && !past_waits) add_scaled(gradients[kPairIn], turned(gradients[kAutoOut]));
    if ((tied_ & kTieHidden) != 0) add_scaled(gradients[kPairOut], gradients[kPastOut]);
    share_out(gradients, tied_);
}

void LayerDescent::share() const { share_out(layer_.weights, tied_); }

void LayerDescent::fold() {
    for (int path = 0; path + 1 < static_cast<int>(features.size()); ++path)
        core::multiply(layer_.weights[core::gate_block(path)], features[0], features[1 + path]);
}

std::vector<Matrix> LayerDescent::feature_gradients(const LayerBlocks& gradients) const {
    std::vector<Matrix> result;
    for (const Matrix& block : features) result.emplace_back(block.rows(), block.columns());
    for (int path = 0; path + 1 < static_cast<int>(features.size()); ++path) {
        const Matrix& gate = gradients[core::gate_block(path)];
        core::add_multiply_transposed(result[1 + path], features[0], gate);
        // Tied gates each hold the sum of all three already.
        if (path == 0 || (tied_ & kTieFeatures) == 0) core::add_multiply(result[0], gate, turned(features[1 + path]));
    }
    return result;
}

float LayerDescent::rate_of(int block) const {
    const bool is_gate = block == kPastGate || block == kPairGates;
    const bool is_slow = block <= kAutoGate || (is_gate && (tied_ & kTieFeatures) != 0) ||
                         (block == kPastIn && (tied_ & kTiePast) != 0) ||
                         (block == kPairIn && (tied_ & kTieVisible) != 0);
    return is_slow ? recipe_.past_rate : recipe_.rate;
}

void LayerDescent::step(LayerBlocks& gradients, int cases, const StepOptions& options) {
    tie(gradients, options.past_waits);
    const float momentum = options.has_momentum ? recipe_.momentum : 0;
    float share = 1 / static_cast<float>(cases);
    if (recipe_.clip > 0) share *= share_within(gradients, recipe_.clip * static_cast<float>(cases));
    const auto move = [&](Matrix& weights, Matrix& velocity, const Matrix& sum, float rate, float decay) {
        momentum_step(weights, velocity, sum, options.pace * rate * share, momentum, decay / share);
    };
    const std::vector<Matrix> through_gates = feature_gradients(gradients);
    for (int block = 0; block < core::kLayerBlockCount; ++block) {
        const bool is_bias = block == core::kVisibleOffset || block == core::kHiddenOffset;
        move(layer_.weights[block], velocity_[block], gradients[block], rate_of(block), is_bias ? 0 : recipe_.decay);
    }
    for (int f = 0; f < static_cast<int>(features.size()); ++f) {
        const float rate = f == 0 ? recipe_.past_rate : rate_of(core::gate_block(f - 1));
        move(features[f], feature_velocity_[f], through_gates[f], rate, recipe_.decay);
    }
    fold();
}

std::vector<Matrix*> LayerDescent::state() {
    std::vector<Matrix*> all;
    for (const std::span<Matrix> group : {std::span<Matrix>(layer_.weights), std::span<Matrix>(velocity_),
                                          std::span<Matrix>(features), std::span<Matrix>(feature_velocity_)}) {
        for (Matrix& block : group) all.push_back(&block);
    }
    return all;
}

}  // namespace saunter::sdk
