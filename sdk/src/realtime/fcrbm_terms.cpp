#include "realtime/fcrbm_terms.hpp"

#include "kernels/kernels.hpp"

namespace saunter::core {
namespace {

/// out += ((from * in) . gate) * to: the shape of all four paths through the factors.
void through_factors(Rows out, ConstRows from, const Matrix& in, const Matrix& gate, const Matrix& to, Factors& factors,
                     RowRange rows) {
    multiply(factors.open[rows], from, in);
    product(factors.gated[rows], factors.open[rows], gate[rows]);
    add_multiply(out, factors.gated[rows], to);
}

}  // namespace

Conditioning::Conditioning(const FcrbmShape& shape, int rows)
    : input(rows, shape.input_size()),
      context(rows, shape.context_size()),
      pair_gate(rows, shape.factors),
      visible_gate(rows, shape.factors),
      hidden_gate(rows, shape.factors),
      to_visible(rows, shape.factors),
      to_hidden(rows, shape.factors),
      visible_bias(rows, shape.features),
      hidden_bias(rows, shape.hidden) {}

void Conditioning::compute(const Fcrbm& network, RowRange rows) {
    const Blocks& w = network.weights;
    multiply(pair_gate[rows], context[rows], w[kPairGate]);
    multiply(visible_gate[rows], context[rows], w[kVisibleGate]);
    multiply(hidden_gate[rows], context[rows], w[kHiddenGate]);
    multiply(visible_bias[rows], context[rows], w[kVisibleBias]);
    multiply(hidden_bias[rows], context[rows], w[kHiddenBias]);
    through_factors(visible_bias[rows], input[rows], w[kInputToVisible], visible_gate, w[kVisibleOutput], to_visible,
                    rows);
    through_factors(hidden_bias[rows], input[rows], w[kInputToHidden], hidden_gate, w[kHiddenOutput], to_hidden, rows);
}

Sweep::Sweep(const FcrbmShape& shape, int rows)
    : from_visible(rows, shape.factors),
      hidden(rows, shape.hidden),
      from_hidden(rows, shape.factors),
      visible(rows, shape.features) {}

void Sweep::drive_hidden(const Fcrbm& network, const Conditioning& given, ConstRows from, RowRange rows) {
    copy_rows(hidden[rows], given.hidden_bias[rows]);
    through_factors(hidden[rows], from, network.weights[kPairVisible], given.pair_gate, network.factors_to_hidden,
                    from_visible, rows);
}

void Sweep::draw_hidden(Random& random, RowRange rows) {
    for (int row = rows.first; row < rows.first + rows.count; ++row) {
        for (float& unit : hidden[row]) unit = static_cast<float>(random.chance(unit));
    }
}

void Sweep::reconstruct(const Fcrbm& network, const Conditioning& given, RowRange rows) {
    copy_rows(visible[rows], given.visible_bias[rows]);
    through_factors(visible[rows], hidden[rows], network.weights[kPairHidden], given.pair_gate,
                    network.factors_to_visible, from_hidden, rows);
}

}  // namespace saunter::core
