#include "realtime/backprop.hpp"

#include "kernels/kernels.hpp"

namespace saunter::sdk {

using namespace core;

namespace {

constexpr std::array kDirectedBlocks{kInputToVisible, kVisibleOutput, kInputToHidden, kHiddenOutput};

}  // namespace

TrainableFcrbm::TrainableFcrbm(const FcrbmShape& shape) : network(shape) {
    for (const Block block : kDirectedBlocks)
        transposed[block] = Matrix(network.weights[block].columns(), network.weights[block].rows());
}

void TrainableFcrbm::refresh() {
    network.refresh_transposes();
    for (const Block block : kDirectedBlocks) transposed[block].assign_transposed(network.weights[block]);
}

void FactorGradients::back_from(ConstRows output, const Matrix& output_weights_transposed, const Factors& forward,
                                const Matrix& gate, Matrix& gate_gradient, RowRange rows) {
    multiply(gated[rows], output, output_weights_transposed);
    product(open[rows], gated[rows], gate[rows]);
    add_product(gate_gradient[rows], gated[rows], forward.open[rows]);
}

ConditioningGradients::ConditioningGradients(const FcrbmShape& shape, int rows)
    : visible_bias(rows, shape.features),
      hidden_bias(rows, shape.hidden),
      pair_gate(rows, shape.factors),
      visible_gate(rows, shape.factors),
      hidden_gate(rows, shape.factors),
      to_visible(rows, shape.factors),
      to_hidden(rows, shape.factors) {}

void ConditioningGradients::clear(RowRange rows) {
    for (Matrix* sum : {&visible_bias, &hidden_bias, &pair_gate, &visible_gate, &hidden_gate}) clear_rows((*sum)[rows]);
}

void ConditioningGradients::back_to_factors(const TrainableFcrbm& trainable, const Conditioning& forward,
                                            RowRange rows) {
    to_visible.back_from(visible_bias[rows], trainable.transposed[kVisibleOutput], forward.to_visible,
                         forward.visible_gate, visible_gate, rows);
    to_hidden.back_from(hidden_bias[rows], trainable.transposed[kHiddenOutput], forward.to_hidden, forward.hidden_gate,
                        hidden_gate, rows);
}

void ConditioningGradients::back_to_input(const TrainableFcrbm& trainable, Rows input_gradient, RowRange rows) const {
    multiply(input_gradient, to_visible.open[rows], trainable.transposed[kInputToVisible]);
    add_multiply(input_gradient, to_hidden.open[rows], trainable.transposed[kInputToHidden]);
}

void ConditioningGradients::add_to_weights(const Conditioning& forward, RowRange rows, Blocks& gradients) const {
    const auto add = [&](Block block, const Matrix& in, const Matrix& out) {
        add_multiply_transposed(gradients[block], in[rows], out[rows]);
    };
    add(kPairGate, forward.context, pair_gate);
    add(kVisibleGate, forward.context, visible_gate);
    add(kHiddenGate, forward.context, hidden_gate);
    add(kVisibleBias, forward.context, visible_bias);
    add(kHiddenBias, forward.context, hidden_bias);
    add(kInputToVisible, forward.input, to_visible.open);
    add(kVisibleOutput, forward.to_visible.gated, visible_bias);
    add(kInputToHidden, forward.input, to_hidden.open);
    add(kHiddenOutput, forward.to_hidden.gated, hidden_bias);
}

}  // namespace saunter::sdk
