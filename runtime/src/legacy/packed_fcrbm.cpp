#include "legacy/packed_fcrbm.hpp"

#include "kernels/kernels.hpp"

namespace saunter::core {
namespace {

void fill_row(Rows rows, int row, std::span<const float> first, std::span<const float> second = {}) {
    float* const start = rows[row].data();
    std::fill_n(start + rows.stride() - kRowAlignment, kRowAlignment, 0.0F);
    std::copy(second.begin(), second.end(), std::copy(first.begin(), first.end(), start));
}

}  // namespace

/// A row for each case.
struct PackedFcrbm::Terms {
    Terms(const FcrbmShape& s, int rows, Scratch& scratch)
        : input(scratch.take_rows(rows, s.input_size())),
          context(scratch.take_rows(rows, s.is_compact ? s.controls : s.context_size())),
          pair_gate(scratch.take_rows(rows, s.factors)),
          to_visible(scratch.take_rows(rows, s.factors)),
          to_hidden(scratch.take_rows(rows, s.factors)),
          visible_bias(scratch.take_rows(rows, s.features)),
          hidden_bias(scratch.take_rows(rows, s.hidden)),
          visible(scratch.take_rows(rows, s.features)),
          hidden(scratch.take_rows(rows, s.hidden)),
          whole(scratch, rows, std::max({s.input_size(), context.columns, s.factors, s.hidden})) {}

    Rows input, context, pair_gate, to_visible, to_hidden, visible_bias, hidden_bias, visible, hidden;
    Quantised whole;
};

PackedFcrbm::PackedFcrbm(Fcrbm exact)
    : exact_(std::move(exact)),
      factors_to_visible_(exact_.factors_to_visible),
      factors_to_hidden_(exact_.factors_to_hidden) {
    const FcrbmShape& shape = exact_.shape;
    for (int b = 0; b < kFcrbmBlocks; ++b) {
        const Matrix& block = exact_.weights[b];
        if (!shape.is_compact || b > kBiasOfHidden) {
            weights_[b] = PackedMatrix(block);
            continue;
        }
        // The styles' rows stay out of the product, and only those in use are added to it.
        Matrix controls(shape.controls, block.columns());
        copy_rows(controls, block[RowRange{shape.styles, shape.controls}]);
        weights_[b] = PackedMatrix(controls);
    }
}

std::shared_ptr<const Network> PackedFcrbm::read(ByteReader& reader, const NetworkShape& outer) {
    return std::make_shared<PackedFcrbm>(Fcrbm::read(reader, outer));
}

size_t PackedFcrbm::scratch_bytes(int cases) const {
    Scratch measure;
    const Terms terms(exact_.shape, cases, measure);
    return measure.used();
}

/// The gates and the two dynamic biases: equations 22 and 23.
void PackedFcrbm::condition(std::span<const NetworkState> cases, const Terms& t) const {
    const bool is_compact = exact_.shape.is_compact;
    for (int row = 0; row < t.input.rows; ++row) {
        const NetworkState& each = cases[row];
        fill_row(t.input, row, each.history.last(exact_.shape.past_size()), each.controls);
        fill_row(t.context, row, is_compact ? std::span<const float>() : each.style_weights, each.controls);
        fill_row(t.visible, row, each.history.last(t.visible.columns));  // the chain starts at the previous frame
    }
    quantise(t.whole, t.context);
    const std::array from_context{t.pair_gate, t.to_visible, t.to_hidden, t.visible_bias, t.hidden_bias};
    for (int b = kGateOfPairs; b <= kBiasOfHidden; ++b) {
        const Rows out = from_context[b];
        for (int row = 0; is_compact && row < out.rows; ++row)
            mix_rows(out[row], exact_.weights[b], cases[row].styles_in_use);
        multiply(out, t.whole, weights_[b], is_compact ? Then::kAdd : Then::kNothing, out);
    }

    quantise(t.whole, t.input);
    multiply(t.to_visible, t.whole, weights_[kInputToVisible], Then::kGate, t.to_visible);
    multiply(t.to_hidden, t.whole, weights_[kInputToHidden], Then::kGate, t.to_hidden);
    quantise(t.whole, t.to_visible);
    multiply(t.visible_bias, t.whole, weights_[kVisibleOutput], Then::kAdd, t.visible_bias);
    quantise(t.whole, t.to_hidden);
    multiply(t.hidden_bias, t.whole, weights_[kHiddenOutput], Then::kAdd, t.hidden_bias);

    for (int row = 0; row < t.input.rows; ++row) {
        const float noise = cases[row].sampling.hidden_noise;
        if (noise == 0) continue;
        for (float& bias : t.hidden_bias[row]) bias += noise * cases[row].random->normal();
    }
}

void PackedFcrbm::sweep(std::span<const NetworkState> cases, int done, const Terms& t) const {
    const auto through_factors = [&](Rows out, ConstRows bias, ConstRows from, Block in, const PackedMatrix& to) {
        quantise(t.whole, from);
        multiply(t.to_hidden, t.whole, weights_[in], Then::kGate, t.pair_gate);
        quantise(t.whole, t.to_hidden);
        multiply(out, t.whole, to, Then::kAdd, bias);
    };
    through_factors(t.hidden, t.hidden_bias, t.visible, kPairVisible, factors_to_hidden_);
    logistic(t.hidden);
    for (int row = 0; row < t.hidden.rows; ++row) {
        // The last sweep takes probabilities (Appendix B).
        const NetworkState& each = cases[row];
        if (!each.sampling.gibbs || done + 1 >= each.sampling.sweeps) continue;
        for (float& unit : t.hidden[row]) unit = static_cast<float>(each.random->chance(unit));
    }
    through_factors(t.visible, t.visible_bias, t.hidden, kPairHidden, factors_to_visible_);
}

void PackedFcrbm::step(std::span<const NetworkState> cases, Scratch scratch) const {
    const Terms terms(exact_.shape, static_cast<int>(cases.size()), scratch);
    condition(cases, terms);
    // All sweep until the last is done, and each takes its frame when its own count is reached.
    for (size_t finished = 0, sweeps = 0; finished < cases.size();) {
        sweep(cases, static_cast<int>(sweeps++), terms);
        for (int row = 0; row < terms.visible.rows; ++row) {
            const NetworkState& each = cases[row];
            if (static_cast<size_t>(each.sampling.sweeps) != sweeps) continue;
            if (!each.clamps.empty()) apply_clamps(terms.visible[row], each.clamps);
            push_frame(each.history, terms.visible[row]);
            std::copy_n(terms.hidden[row].begin(), hidden_count(), each.hidden_activity.begin());
            ++finished;
        }
    }
}

}  // namespace saunter::core
