#include "papers/crbm/layer_gradients.hpp"

#include <numeric>

#include "kernels/kernels.hpp"
#include "training/descent.hpp"

namespace saunter::sdk {
namespace {

size_t terms_bytes(const LayerShape& shape, int rows) {
    core::Scratch measure;
    const LayerTerms terms(shape, rows, measure);
    return measure.used();
}

LayerTerms terms_in(std::byte* memory, const LayerShape& shape, int rows) {
    core::Scratch scratch(memory);
    return {shape, rows, scratch};
}

void add_rows(Matrix& sum, ConstRows rows) {
    for (int row = 0; row < rows.rows; ++row) add_scaled(sum, {rows[row].data(), 1, rows.columns});
}

}  // namespace

LayerBatch::LayerBatch(const LayerShape& shape, int rows)
    : memory_(terms_bytes(shape, rows)),
      history_(static_cast<size_t>(shape.order()) * shape.visible),
      terms(terms_in(memory_.data(), shape, rows)) {}

void LayerBatch::load_past(int row, const Matrix& frames, int frame, float noise, core::Random& random) {
    auto out = history_.begin();
    for (int t = frame - static_cast<int>(history_.size()) / frames.columns(); t < frame; ++t)
        out = std::copy(frames[t].begin(), frames[t].end(), out);
    if (noise > 0) {
        for (float& value : history_) value += noise * random.normal();
    }
    terms.set_past(row, history_);
}

void LayerBatch::load(int row, const Matrix& frames, const Matrix& labels, int frame, float noise,
                      core::Random& random) {
    load_past(row, frames, frame, noise, random);
    std::copy(frames[frame].begin(), frames[frame].end(), terms.visible[row].begin());
    if (terms.labels.columns > 0) std::copy(labels[frame].begin(), labels[frame].end(), terms.labels[row].begin());
}

Matrix lifted(const CrbmLayer& layer, const Matrix& frames) {
    constexpr int kRows = 48;
    Matrix result(frames.rows(), layer.shape.hidden);
    LayerBatch batch(layer.shape, kRows);
    core::Random unused(0);
    for (int first = layer.shape.order(); first < frames.rows(); first += kRows) {
        const int count = std::min(kRows, frames.rows() - first);
        for (int row = 0; row < count; ++row) batch.load(row, frames, {}, first + row, 0, unused);
        layer.condition(batch.terms);
        layer.infer(batch.terms.hidden, batch.terms.visible, batch.terms);
        core::copy_rows(result[RowRange{first, count}], {batch.terms.hidden.data, count, layer.shape.hidden});
    }
    return result;
}

LayerGradients::LayerGradients(const LayerShape& shape, int rows) : sums(shape.zero_blocks()) {
    for (auto& path : factor_slopes_) path.fill(Matrix(rows, shape.factors));
}

void LayerGradients::start(const CrbmLayer& layer, bool to_past) {
    for (Matrix& sum : sums) core::clear_rows(sum);
    if (layer.shape.factors == 0 && !to_past) return;
    for (const int path : {core::kPastToVisible, core::kPastToHidden})
        reversed_[path].assign(layer.shape, layer.weights, path);
}

void LayerGradients::add_path(const CrbmLayer& layer, int path, ConstRows input, ConstRows output_slope,
                              const LayerTerms& terms) {
    Matrix& in_sum = sums[core::in_block(path)];
    if (layer.shape.factors == 0)
        return core::add_multiply_transposed(in_sum, terms.spread(layer.shape, input), output_slope);

    // Appendix C: each side of a factor takes the product of what the other two send to it.
    auto& [from_input, from_output, gate_slope] = factor_slopes_[path];
    core::multiply(from_input, input, layer.weights[core::in_block(path)]);
    core::multiply(from_output, output_slope, (path == core::kVisibleToHidden ? layer.down : reversed_[path]).in);
    if (layer.shape.is_gated()) {
        core::product(gate_slope, from_input, from_output);
        core::add_multiply_transposed(sums[core::gate_block(path)], terms.labels, gate_slope);
        core::product(from_input, from_input, terms.gates[path]);
        core::product(from_output, from_output, terms.gates[path]);
    }
    core::add_multiply_transposed(in_sum, input, from_output);
    core::add_multiply_transposed(sums[core::out_block(path)], from_input, output_slope);
}

void LayerGradients::add_visible_bias(const CrbmLayer& layer, ConstRows slope, const LayerTerms& terms) {
    add_rows(sums[core::kVisibleOffset], slope);
    add_path(layer, core::kPastToVisible, terms.past[core::kPastToVisible], slope, terms);
}

void LayerGradients::add_hidden_bias(const CrbmLayer& layer, ConstRows slope, const LayerTerms& terms) {
    add_rows(sums[core::kHiddenOffset], slope);
    add_path(layer, core::kPastToHidden, terms.past[core::kPastToHidden], slope, terms);
    if (layer.shape.label_use == core::LabelUse::kBias)
        core::add_multiply_transposed(sums[core::kLabelsToHidden], terms.labels, slope);
}

void difference(Rows out, ConstRows a, ConstRows b) {
    if (out.data != a.data) core::copy_rows(out, a);
    add_scaled(out, b, -1);
}

double sum_of_squares(ConstRows values) {
    const auto all = values.flat();
    return std::inner_product(all.begin(), all.end(), all.begin(), 0.0);
}

}  // namespace saunter::sdk
