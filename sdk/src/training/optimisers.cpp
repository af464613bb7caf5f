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

}  // namespace

Adam::Adam(Fcrbm& network, Random& random) : descent_(network.weights) {
    start_connections(network, random);
    for (const Block gate : kGates)
        randomise(network.weights[gate][RowRange{0, network.shape.styles}], 1, 0.1F, random);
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
    momentum_step(shared.label_features, shared_velocity_.label_features, shared_gradient.label_features, slow, 0.9F,
                  kDecay);
    momentum_step(shared.feature_factors, shared_velocity_.feature_factors, shared_gradient.feature_factors, slow, 0.9F,
                  kDecay);
    fold(network);
    for (const Block block : kConnections) {
        const bool autoregressive = block == kInputToVisible || block == kVisibleOutput;
        momentum_step(network.weights[block], velocity_[block], gradients[block], autoregressive ? slow : rate, 0.9F,
                      kDecay);
    }
    for (const Block block : kBiases) {
        // Every style's row is the same bias, so each takes the sum of all their gradients.
        Matrix& gradient = gradients[block];
        for (int row = 1; row < gradient.rows(); ++row) add_scaled(gradient[RowRange{0}], gradient[RowRange{row}]);
        for (int row = 1; row < gradient.rows(); ++row) copy_rows(gradient[RowRange{row}], gradient[RowRange{0}]);
        momentum_step(network.weights[block], velocity_[block], gradient, rate, 0.9F, 0);
    }
}

std::vector<Matrix*> PaperDescent::state() {
    std::vector<Matrix*> all{&shared.label_features, &shared.feature_factors, &shared_velocity_.label_features,
                             &shared_velocity_.feature_factors};
    for (Matrix& block : velocity_) all.push_back(&block);
    return all;
}

}  // namespace saunter::sdk
