#include "networks/fcrbm/packed_tied_fcrbm.hpp"

#include "kernels/kernels.hpp"

namespace saunter::core {
namespace {

PackedMatrix packed_transpose(const Matrix& block, float scale) {
    Matrix turned(block.columns(), block.rows());
    turned.assign_transposed(block);
    for (float& weight : turned.flat()) weight *= scale;
    return PackedMatrix(turned);
}

void clear_padding(Rows rows) {
    for (int row = 0; row < rows.rows; ++row) std::fill_n(rows[row].end(), rows.stride() - rows.columns, 0.0F);
}

}  // namespace

/// A row for each case.
struct PackedTiedFcrbm::Terms {
    Terms(const TiedFcrbm& network, int rows, Scratch& scratch)
        : input(scratch.take_rows(rows, network.input_size())),
          controls(scratch.take_rows(rows, network.shape.controls)),
          factors(scratch.take_rows(rows, network.factors)),
          hidden(scratch.take_rows(rows, network.hidden)),
          drive(scratch.take_rows(rows, network.shape.features)),
          whole(scratch, rows, std::max({input.columns, factors.columns, hidden.columns})) {
        for (int c = 0; c < TiedFcrbm::kContextCount; ++c)
            context[c] = scratch.take_rows(rows, network.styles[c].columns());
    }

    Rows input, controls, factors, hidden;
    Rows drive;  // what the hidden units add to the visible ones
    Quantised whole;
    std::array<Rows, TiedFcrbm::kContextCount> context;
};

PackedTiedFcrbm::PackedTiedFcrbm(TiedFcrbm exact)
    : exact_(std::move(exact)),
      visible_to_pairs_(packed_transpose(exact_.weights[TiedFcrbm::kPairsToVisible], 1 / TiedFcrbm::kVisibleVariance)),
      pairs_to_hidden_(packed_transpose(exact_.weights[TiedFcrbm::kHiddenToPairs], 1)) {
    for (int b = 0; b < TiedFcrbm::kBlockCount; ++b) weights_[b] = PackedMatrix(exact_.weights[b]);
    for (const float size : exact_.change_sizes[0]) per_change_.push_back(1 / size);
}

size_t PackedTiedFcrbm::scratch_bytes(int cases) const {
    Scratch measure;
    const Terms terms(exact_, cases, measure);
    return measure.used();
}

void PackedTiedFcrbm::write_input(const NetworkState& character, std::span<float> input) const {
    const int features = exact_.shape.features;
    const float* frame = character.history.last(features).data();
    float* out = std::copy_n(frame, features, input.data());
    for (int lag = 1; lag < exact_.shape.order; ++lag, frame -= features, out += features) {
        for (int i = 0; i < features; ++i) out[i] = (frame[i] - frame[i - features]) * per_change_[i];
    }
    std::copy(character.controls.begin(), character.controls.end(), out);
}

/// The gates, and the two dynamic biases.
void PackedTiedFcrbm::condition(std::span<const NetworkState> cases, const Terms& t) const {
    clear_padding(t.input);
    clear_padding(t.controls);
    for (int row = 0; row < t.input.rows; ++row) {
        write_input(cases[row], t.input[row]);
        std::copy(cases[row].controls.begin(), cases[row].controls.end(), t.controls[row].begin());
    }
    quantise(t.whole, t.controls);
    for (int c = 0; c < TiedFcrbm::kContextCount; ++c) {
        const Rows out = t.context[c];
        for (int row = 0; row < out.rows; ++row) mix_rows(out[row], exact_.styles[c], cases[row].styles_in_use);
        multiply(out, t.whole, weights_[c], Then::kAdd, out);
    }

    quantise(t.whole, t.input);
    multiply(t.factors, t.whole, weights_[TiedFcrbm::kInputToFactors]);
    const auto add_to_bias = [&](Rows bias, Rows gate, TiedFcrbm::Block block) {
        product(gate, gate, t.factors);
        quantise(t.whole, gate);
        multiply(bias, t.whole, weights_[block], Then::kAdd, bias);
    };
    add_to_bias(t.context[TiedFcrbm::kHiddenBias], t.context[TiedFcrbm::kHiddenGate], TiedFcrbm::kFactorsToHidden);
    add_to_bias(t.context[TiedFcrbm::kVisibleBias], t.context[TiedFcrbm::kVisibleGate], TiedFcrbm::kFactorsToVisible);

    for (int row = 0; row < t.input.rows; ++row) {
        const float noise = cases[row].sampling.hidden_noise;
        if (noise == 0) continue;
        for (float& bias : t.context[TiedFcrbm::kHiddenBias][row]) bias += noise * cases[row].random->normal();
    }
}

/// The chain starts with the visible units at their bias, where they add nothing to the hidden units' input.
void PackedTiedFcrbm::infer_hidden(std::span<const NetworkState> cases, int sweeps_done, const Terms& t) const {
    if (sweeps_done == 0) {
        copy_rows(t.hidden, t.context[TiedFcrbm::kHiddenBias]);
    } else {
        quantise(t.whole, t.drive);
        multiply(t.factors, t.whole, visible_to_pairs_, Then::kGate, t.context[TiedFcrbm::kPairGate]);
        quantise(t.whole, t.factors);
        multiply(t.hidden, t.whole, pairs_to_hidden_, Then::kAdd, t.context[TiedFcrbm::kHiddenBias]);
    }
    logistic(t.hidden);
    for (int row = 0; row < t.hidden.rows; ++row) {
        // The last sweep takes probabilities, as in the paper's Appendix B.
        const NetworkState& each = cases[row];
        if (!each.sampling.gibbs || sweeps_done + 1 >= each.sampling.sweeps) continue;
        for (float& unit : t.hidden[row]) unit = static_cast<float>(each.random->chance(unit));
    }
}

void PackedTiedFcrbm::reconstruct(const Terms& t) const {
    for (float& unit : t.hidden.flat()) unit -= TiedFcrbm::kHiddenCentre;
    quantise(t.whole, t.hidden);
    multiply(t.factors, t.whole, weights_[TiedFcrbm::kHiddenToPairs], Then::kGate, t.context[TiedFcrbm::kPairGate]);
    quantise(t.whole, t.factors);
    multiply(t.drive, t.whole, weights_[TiedFcrbm::kPairsToVisible]);
}

void PackedTiedFcrbm::push_next_frame(const NetworkState& character, int row, const Terms& t) const {
    const int features = exact_.shape.features;
    const std::span<float> frame = t.input[row].first(features);
    const float* last_change = frame.data() + features;
    const float* bias = t.context[TiedFcrbm::kVisibleBias][row].data();
    const float* drive = t.drive[row].data();
    const float* sizes = exact_.change_sizes[0].data();
    for (int i = 0; i < features; ++i)
        frame[i] += (TiedFcrbm::kMomentum * last_change[i] + bias[i] + drive[i]) * sizes[i];
    push_frame(character.history, frame);
    std::transform(t.hidden[row].begin(), t.hidden[row].end(), character.hidden_activity.begin(),
                   [](float unit) { return unit + TiedFcrbm::kHiddenCentre; });
}

void PackedTiedFcrbm::step(std::span<const NetworkState> cases, Scratch scratch) const {
    const Terms terms(exact_, static_cast<int>(cases.size()), scratch);
    condition(cases, terms);
    // All sweep until the last is done, and each takes its frame when its own count is reached.
    size_t finished = 0;
    for (int sweeps = 0; finished < cases.size(); ++sweeps) {
        infer_hidden(cases, sweeps, terms);
        reconstruct(terms);
        for (int row = 0; row < terms.input.rows; ++row) {
            if (cases[row].sampling.sweeps != sweeps + 1) continue;
            push_next_frame(cases[row], row, terms);
            ++finished;
        }
    }
}

}  // namespace saunter::core
