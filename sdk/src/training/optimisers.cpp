#include "training/optimisers.hpp"

#include "kernels/kernels.hpp"

namespace saunter::sdk {

using namespace core;

namespace {

constexpr std::array kGates{kPairGate, kVisibleGate, kHiddenGate};
constexpr std::array kBiases{kVisibleBias, kHiddenBias};
constexpr std::array kConnections{kInputToVisible, kVisibleOutput, kInputToHidden,
                                  kHiddenOutput,   kPairVisible,   kPairHidden};

void randomise(Rows values, float centre, float spread, Random& random) {
    for (int row = 0; row < values.rows; ++row) {
        for (float& value : values[row]) value = centre + spread * random.normal();
    }
}

void start_connections(Fcrbm& network, Random& random) {
    for (const Block block : kConnections) {
        Matrix& weights = network.weights[block];
        randomise(weights, 0, 0.3F / std::sqrt(static_cast<float>(weights.rows())), random);
    }
}

Matrix transposed(const Matrix& matrix) {
    Matrix result(matrix.columns(), matrix.rows());
    result.assign_transposed(matrix);
    return result;
}

/// What to multiply the gradient by, for its norm to be at most `limit`.
float share_within(const Blocks& gradients, float limit) {
    float squared_norm = 0;
    for (const Matrix& block : gradients) {
        const auto g = block.flat();
#pragma omp simd reduction(+ : squared_norm)
        for (size_t i = 0; i < g.size(); ++i) squared_norm += g[i] * g[i];
    }
    return limit / std::max(limit, std::sqrt(squared_norm));
}

void descend(Matrix& weights, Matrix& velocity, const Matrix& gradient, float rate, float decay) {
    constexpr float kMomentum = 0.9F;
    float* w = weights.flat().data();
    float* v = velocity.flat().data();
    const auto g = gradient.flat();
    for (size_t i = 0; i < g.size(); ++i) w[i] += v[i] = kMomentum * v[i] - rate * (g[i] + decay * w[i]);
}

}  // namespace

Adam::Adam(Fcrbm& network, Random& random) : mean_(zero_blocks(network.shape)), square_(mean_) {
    start_connections(network, random);
    for (const Block gate : kGates)
        randomise(network.weights[gate][RowRange{0, network.shape.styles}], 1, 0.1F, random);
}

void Adam::step(Blocks& gradients, float rate, int count, Fcrbm& network) {
    constexpr float kMeanDecay = 0.9F;
    constexpr float kSquareDecay = 0.99F;
    const float clip = share_within(gradients, 1);
    const auto steps = static_cast<float>(count);
    const float size = rate * std::sqrt(1 - std::pow(kSquareDecay, steps)) / (1 - std::pow(kMeanDecay, steps));
    const float carry = count == 1 ? 0 : 1;  // each stage starts its averages afresh
    for (int b = 0; b < kBlockCount; ++b) {
        const auto g = gradients[b].flat();
        float* w = network.weights[b].flat().data();
        float* mean = mean_[b].flat().data();
        float* square = square_[b].flat().data();
#pragma omp simd
        for (size_t i = 0; i < g.size(); ++i) {
            const float slope = clip * g[i];
            mean[i] = carry * kMeanDecay * mean[i] + (1 - kMeanDecay) * slope;
            square[i] = carry * kSquareDecay * square[i] + (1 - kSquareDecay) * slope * slope;
            w[i] -= size * mean[i] / (std::sqrt(square[i]) + 1e-9F);
        }
    }
}

std::vector<Matrix*> Adam::state() {
    std::vector<Matrix*> all;
    for (int b = 0; b < kBlockCount; ++b) all.insert(all.end(), {&mean_[b], &square_[b]});
    return all;
}

PaperDescent::PaperDescent(Fcrbm& network, Random& random)
    : shared{Matrix(network.shape.styles, kStyleFeatures), Matrix(kStyleFeatures, network.shape.factors)},
      shared_velocity_(shared),
      velocity_(zero_blocks(network.shape)) {
    // The paper gives no starting values. These make gates of about unit size.
    start_connections(network, random);
    randomise(shared.label_features, 0, 1 / std::sqrt(static_cast<float>(kStyleFeatures)), random);
    randomise(shared.feature_factors, 0, 0.5F, random);
    fold(network);
}

void PaperDescent::fold(Fcrbm& network) const {
    for (const Block gate : kGates) multiply(network.weights[gate], shared.label_features, shared.feature_factors);
}

PaperDescent::Shared PaperDescent::shared_gradients(const Blocks& gradients) const {
    Matrix tied(gradients[kPairGate].rows(), gradients[kPairGate].columns());
    for (const Block gate : kGates) add_scaled(tied, gradients[gate]);
    Shared result{Matrix(tied.rows(), kStyleFeatures), Matrix(kStyleFeatures, tied.columns())};
    multiply(result.label_features, tied, transposed(shared.feature_factors));
    add_multiply_transposed(result.feature_factors, shared.label_features, tied);
    return result;
}

void PaperDescent::step(Blocks& gradients, float rate, int /*count*/, Fcrbm& network) {
    constexpr float kDecay = 0.0002F;
    // The paper does not clip, but at its rates one glitch in a capture can set off a runaway.
    constexpr float kLargestNorm = 5;
    rate *= share_within(gradients, kLargestNorm);
    const float slow = rate / 10;  // the autoregressive weights and R; the tied gate is one of the former
    const Shared shared_gradient = shared_gradients(gradients);
    descend(shared.label_features, shared_velocity_.label_features, shared_gradient.label_features, slow, kDecay);
    descend(shared.feature_factors, shared_velocity_.feature_factors, shared_gradient.feature_factors, slow, kDecay);
    fold(network);
    for (const Block block : kConnections) {
        const bool autoregressive = block == kInputToVisible || block == kVisibleOutput;
        descend(network.weights[block], velocity_[block], gradients[block], autoregressive ? slow : rate, kDecay);
    }
    for (const Block block : kBiases) {
        // Every style's row is the same bias, so each takes the sum of all their gradients.
        Matrix& gradient = gradients[block];
        for (int row = 1; row < gradient.rows(); ++row) add_scaled(gradient[RowRange{0}], gradient[RowRange{row}]);
        for (int row = 1; row < gradient.rows(); ++row) copy_rows(gradient[RowRange{row}], gradient[RowRange{0}]);
        descend(network.weights[block], velocity_[block], gradient, rate, 0);
    }
}

std::vector<Matrix*> PaperDescent::state() {
    std::vector<Matrix*> all{&shared.label_features, &shared.feature_factors, &shared_velocity_.label_features,
                             &shared_velocity_.feature_factors};
    for (Matrix& block : velocity_) all.push_back(&block);
    return all;
}

}  // namespace saunter::sdk
