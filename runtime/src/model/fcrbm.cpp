#include "model/fcrbm.hpp"

#include "kernels/kernels.hpp"

namespace saunter::core {
namespace {

constexpr int kMaxUnits = 8192;
/// In standard deviations. It bounds the feedback, so no weights or settings can make the motion explode.
constexpr float kFeatureLimit = 16;

struct BlockSize {
    int rows, columns;
};

std::array<BlockSize, kBlockCount> block_sizes(const FcrbmShape& s) {
    const int context = s.context_size();
    return {{{context, s.factors},
             {context, s.factors},
             {context, s.factors},
             {context, s.features},
             {context, s.hidden},
             {s.input_size(), s.factors},
             {s.factors, s.features},
             {s.input_size(), s.factors},
             {s.factors, s.hidden},
             {s.features, s.factors},
             {s.hidden, s.factors}}};
}

/// out += ((from * in) . gate) * to: the shape of all four paths through the factors.
void through_factors(Rows out, ConstRows from, const Matrix& in, const Matrix& gate, const Matrix& to, Factors& factors,
                     RowRange rows) {
    multiply(factors.open[rows], from, in);
    product(factors.gated[rows], factors.open[rows], gate[rows]);
    add_multiply(out, factors.gated[rows], to);
}

class FcrbmGenerator final : public Generator {
public:
    explicit FcrbmGenerator(const Fcrbm& network)
        : network_(network), given_(network.shape, 1), sweep_(network.shape, 1) {}

    void set_history(std::span<const float> frames) override {
        std::copy(frames.begin(), frames.end(), given_.input[0].begin());
        std::copy(frames.end() - network_.shape.features, frames.end(), sweep_.visible[0].begin());
    }
    std::span<const float> history() const override { return given_.input[0].first(network_.shape.past_size()); }
    std::span<const float> hidden_activity() const override { return sweep_.hidden[0]; }

    std::span<const float> step(std::span<const float> style_weights, std::span<const float> controls,
                                const Sampling& sampling, Random& random) override {
        const RowRange row;
        const auto past = given_.input[0].first(network_.shape.past_size());
        std::copy(controls.begin(), controls.end(), given_.input[0].begin() + past.size());
        std::copy(controls.begin(), controls.end(),
                  std::copy(style_weights.begin(), style_weights.end(), given_.context[0].begin()));
        given_.compute(network_, row);
        if (sampling.hidden_noise > 0) {
            for (float& bias : given_.hidden_bias[0]) bias += sampling.hidden_noise * random.normal();
        }

        // The chain starts at the previous frame. Its last sweep takes probabilities (Appendix B).
        for (int left = sampling.sweeps; left > 0; --left) {
            sweep_.drive_hidden(network_, given_, sweep_.visible, row);
            logistic(sweep_.hidden);
            if (sampling.gibbs && left > 1) sweep_.draw_hidden(random, row);
            sweep_.reconstruct(network_, given_, row);
        }

        const auto frame = sweep_.visible[0];
        for (float& value : frame) value = std::isnan(value) ? 0 : std::clamp(value, -kFeatureLimit, kFeatureLimit);
        std::copy(frame.begin(), frame.end(), std::copy(past.begin() + frame.size(), past.end(), past.begin()));
        return frame;
    }

private:
    const Fcrbm& network_;
    Conditioning given_;
    Sweep sweep_;
};

}  // namespace

Blocks zero_blocks(const FcrbmShape& shape) {
    Blocks blocks;
    const auto sizes = block_sizes(shape);
    for (int b = 0; b < kBlockCount; ++b) blocks[b] = Matrix(sizes[b].rows, sizes[b].columns);
    return blocks;
}

Fcrbm::Fcrbm(const FcrbmShape& sizes)
    : shape(sizes),
      weights(zero_blocks(sizes)),
      factors_to_visible(sizes.factors, sizes.features),
      factors_to_hidden(sizes.factors, sizes.hidden) {}

std::shared_ptr<const Network> Fcrbm::read(ByteReader& reader, const NetworkShape& outer) {
    FcrbmShape sizes{outer};
    sizes.hidden = reader.count(1, kMaxUnits, "a hidden unit count");
    sizes.factors = reader.count(1, kMaxUnits, "a factor count");
    std::uint64_t weight_count = 0;
    for (const BlockSize& size : block_sizes(sizes))
        weight_count += static_cast<std::uint64_t>(size.rows) * size.columns;
    reader.require(weight_count * sizeof(float) <= reader.remaining(), "the weights end early");

    auto network = std::make_shared<Fcrbm>(sizes);
    for (Matrix& block : network->weights) reader.field(block);
    network->refresh_transposes();
    return network;
}

void Fcrbm::write(ByteWriter& writer) const {
    writer.field(shape.hidden);
    writer.field(shape.factors);
    for (const Matrix& block : weights) writer.field(block);
}

std::unique_ptr<Generator> Fcrbm::make_generator() const { return std::make_unique<FcrbmGenerator>(*this); }

void Fcrbm::refresh_transposes() {
    factors_to_visible.assign_transposed(weights[kPairVisible]);
    factors_to_hidden.assign_transposed(weights[kPairHidden]);
}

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
