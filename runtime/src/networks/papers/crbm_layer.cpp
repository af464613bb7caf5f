#include "networks/papers/crbm_layer.hpp"

#include "kernels/kernels.hpp"

namespace saunter::core {
namespace {

/// Transposes each of `slices` equal bands of rows.
void transpose_slices(Matrix& out, const Matrix& in, int slices) {
    constexpr int kTile = 16;
    const int band = in.rows() / slices;
    if (out.rows() == 0) out = Matrix(in.columns() * slices, band);
    const Rows to = out;
    const ConstRows from = in;
    const size_t from_stride = from.stride();
    for (int slice = 0; slice < slices; ++slice) {
        for (int first = 0; first < band; first += kTile) {
            const int count = std::min(kTile, band - first);
            for (int column = 0; column < from.columns; ++column) {
                const float* source = &from[slice * band + first][column];
                float* target = &to[slice * from.columns + column][first];
                for (int i = 0; i < count; ++i) target[i] = source[i * from_stride];
            }
        }
    }
}

void add_through(const LayerShape& shape, int path, const Matrix& first, const Matrix& second, Rows out,
                 ConstRows input, const LayerTerms& terms) {
    if (shape.factors == 0) return add_multiply(out, terms.spread(shape, input), first);
    multiply(terms.factors, input, first);
    if (shape.is_gated()) product(terms.factors, terms.factors, terms.gates[path]);
    add_multiply(out, terms.factors, second);
}

void repeat_row(Rows out, const Matrix& row) {
    for (int r = 0; r < out.rows; ++r) std::copy(row.flat().begin(), row.flat().end(), out[r].data());
}

}  // namespace

std::array<int, 2> LayerShape::block_size(int block) const {
    constexpr std::array<int, 2> kEmpty{};
    if (block == kVisibleOffset) return {1, visible};
    if (block == kHiddenOffset) return {1, hidden};
    if (block == kLabelsToHidden) return label_use == LabelUse::kBias ? std::array{labels, hidden} : kEmpty;
    const int path = block / 3;
    if (!has(path) || (factors == 0 && block != in_block(path))) return kEmpty;
    if (factors == 0) return {inputs(path) * (is_sliced() ? labels : 1), outputs(path)};
    if (block == in_block(path)) return {inputs(path), factors};
    if (block == out_block(path)) return {factors, outputs(path)};
    return is_gated() ? std::array{labels, factors} : kEmpty;
}

std::uint64_t LayerShape::weight_count() const {
    std::uint64_t count = 0;
    for (int b = 0; b < kLayerBlockCount; ++b) count += static_cast<std::uint64_t>(block_size(b)[0]) * block_size(b)[1];
    return count;
}

LayerBlocks LayerShape::zero_blocks() const {
    LayerBlocks blocks;
    for (int b = 0; b < kLayerBlockCount; ++b) blocks[b] = Matrix(block_size(b)[0], block_size(b)[1]);
    return blocks;
}

void ReversedPath::assign(const LayerShape& shape, const LayerBlocks& weights, int path) {
    if (!shape.has(path)) return;
    if (shape.factors == 0) return transpose_slices(in, weights[in_block(path)], shape.is_sliced() ? shape.labels : 1);
    transpose_slices(in, weights[out_block(path)], 1);
    transpose_slices(out, weights[in_block(path)], 1);
}

LayerTerms::LayerTerms(const LayerShape& shape, int rows, Scratch& scratch)
    : past{scratch.zero_rows(rows, shape.inputs(kPastToVisible)), scratch.zero_rows(rows, shape.inputs(kPastToHidden))},
      labels(scratch.zero_rows(rows, shape.labels)),
      visible_bias(scratch.zero_rows(rows, shape.visible)),
      hidden_bias(scratch.zero_rows(rows, shape.hidden)),
      visible(scratch.zero_rows(rows, shape.visible)),
      hidden(scratch.zero_rows(rows, shape.hidden)),
      factors(scratch.zero_rows(rows, shape.factors)),
      slices(scratch.zero_rows(
          rows, shape.is_sliced() ? shape.labels * std::max(shape.order() * shape.visible, shape.hidden) : 0)) {
    for (Rows& gate : gates) gate = scratch.zero_rows(rows, shape.factors);
}

void LayerTerms::set_past(int row, std::span<const float> history) const {
    for (const Rows& rows : past) std::copy(history.end() - rows.columns, history.end(), rows[row].begin());
}

ConstRows LayerTerms::spread(const LayerShape& shape, ConstRows input) const {
    if (!shape.is_sliced()) return input;
    const Rows result{slices.data, input.rows, shape.labels * input.columns};
    for (int row = 0; row < input.rows; ++row) {
        auto out = result[row].begin();
        for (const float label : labels[row])
            out = std::transform(input[row].begin(), input[row].end(), out, [label](float x) { return label * x; });
    }
    return result;
}

void activate(Rows values) {
    logistic(values);
    for (int row = 0; row < values.rows; ++row)
        std::fill_n(values[row].data() + values.columns, values.stride() - values.columns, 0.0F);
}

void draw_units(Rows units, Random& random) {
    const std::span<float> all = units.flat();
    for (size_t i = 0; i < all.size(); i += kUnitsPerDraw) {
        std::uint64_t bits = random.bits();
        for (size_t k = i; k < i + kUnitsPerDraw; ++k, bits >>= 16)
            all[k] = static_cast<float>(static_cast<float>(static_cast<int>(bits & 0xFFFF)) + 0.5F < all[k] * 65536);
    }
}

void CrbmLayer::add_forward(int path, Rows out, ConstRows input, const LayerTerms& terms) const {
    add_through(shape, path, weights[in_block(path)], weights[out_block(path)], out, input, terms);
}

void CrbmLayer::add_backward(int path, const ReversedPath& reversed, Rows out, ConstRows input,
                             const LayerTerms& terms) const {
    add_through(shape, path, reversed.in, reversed.out, out, input, terms);
}

void CrbmLayer::condition(const LayerTerms& terms) const {
    for (int path = 0; path < kPathCount; ++path) {
        if (weights[gate_block(path)].rows() > 0) multiply(terms.gates[path], terms.labels, weights[gate_block(path)]);
    }
    repeat_row(terms.visible_bias, weights[kVisibleOffset]);
    add_forward(kPastToVisible, terms.visible_bias, terms.past[kPastToVisible], terms);
    if (shape.hidden == 0) return;
    repeat_row(terms.hidden_bias, weights[kHiddenOffset]);
    add_forward(kPastToHidden, terms.hidden_bias, terms.past[kPastToHidden], terms);
    if (shape.label_use == LabelUse::kBias) add_multiply(terms.hidden_bias, terms.labels, weights[kLabelsToHidden]);
}

void CrbmLayer::drive_hidden(Rows hidden, ConstRows visible, const LayerTerms& terms) const {
    if (shape.hidden == 0) return;
    copy_rows(hidden, terms.hidden_bias);
    add_forward(kVisibleToHidden, hidden, visible, terms);
}

void CrbmLayer::infer(Rows hidden, ConstRows visible, const LayerTerms& terms) const {
    drive_hidden(hidden, visible, terms);
    activate(hidden);
}

void CrbmLayer::reconstruct(Rows visible, ConstRows hidden, const LayerTerms& terms) const {
    copy_rows(visible, terms.visible_bias);
    if (shape.hidden > 0) add_backward(kVisibleToHidden, down, visible, hidden, terms);
    if (shape.binary) activate(visible);
}

}  // namespace saunter::core
