// The backward pass through core::Conditioning and core::Sweep. Contrastive divergence and roll-outs share it.
#pragma once

#include "realtime/fcrbm_terms.hpp"
#include "training/descent.hpp"

namespace saunter::sdk {

using core::Blocks;
using core::Matrix;
using core::RowRange;

/// A network, with the transposed weights that the backward pass multiplies by.
struct TrainableFcrbm {
    explicit TrainableFcrbm(const core::FcrbmShape& shape);
    /// Call after changing the weights.
    void refresh();

    core::Fcrbm network;
    Blocks transposed;  // only the four blocks of the directed paths
};

/// The loss's gradient with respect to a Factors' two terms.
struct FactorGradients : core::Factors {
    using Factors::Factors;

    /// Given the gradient at the path's output, sets both terms and adds to the gate's gradient.
    void back_from(core::ConstRows output, const Matrix& output_weights_transposed, const core::Factors& forward,
                   const Matrix& gate, Matrix& gate_gradient, RowRange rows);
};

/// The loss's gradient with respect to each term of a Conditioning.
struct ConditioningGradients {
    ConditioningGradients(const core::FcrbmShape& shape, int rows);

    void clear(RowRange rows);
    /// From the two biases back to the factors and their gates.
    void back_to_factors(const TrainableFcrbm& trainable, const core::Conditioning& forward, RowRange rows);
    /// And on to the input.
    void back_to_input(const TrainableFcrbm& trainable, core::Rows input_gradient, RowRange rows) const;
    void add_to_weights(const core::Conditioning& forward, RowRange rows, Blocks& gradients) const;

    Matrix visible_bias, hidden_bias;
    Matrix pair_gate, visible_gate, hidden_gate;
    FactorGradients to_visible, to_hidden;
};

}  // namespace saunter::sdk
