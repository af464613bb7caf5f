// One conditional RBM, in any of the forms of Taylor, Hinton and Roweis (2011), sections 3 and 4.
#pragma once

#include <array>

#include "model/network.hpp"

namespace saunter::core {

enum class LabelUse { kNone, kBias, kGate };

/// The three sub-models.
enum Path : int { kPastToVisible, kPastToHidden, kVisibleToHidden, kPathCount };  // A, B and W

/// Each path has three blocks, and these follow. A block that the layer's form has no use for is empty.
enum LayerBlock : int {
    kVisibleOffset = 3 * kPathCount,  // a
    kHiddenOffset,                    // b
    kLabelsToHidden,
    kLayerBlockCount
};
constexpr int in_block(int path) { return 3 * path; }        // inputs -> outputs, or to the factors
constexpr int out_block(int path) { return 3 * path + 1; }   // factors -> outputs
constexpr int gate_block(int path) { return 3 * path + 2; }  // labels -> factors, with R folded in

/// Weights, or gradients with respect to them.
using LayerBlocks = std::array<Matrix, kLayerBlockCount>;

struct LayerShape {
    int visible = 0;
    int hidden = 0;         // with none, the layer is autoregressive
    int visible_order = 1;  // N
    int hidden_order = 1;   // M
    int factors = 0;        // in each path; 0 for unfactored
    int labels = 0;
    LabelUse label_use = LabelUse::kNone;
    bool binary = false;  // the visible units are logistic, as above the first layer, and not Gaussian

    int order() const { return std::max(visible_order, hidden_order); }
    bool has(int path) const { return path == kPastToVisible || hidden > 0; }
    int inputs(int path) const { return visible * std::array{visible_order, hidden_order, 1}[path]; }
    int outputs(int path) const { return path == kPastToVisible ? visible : hidden; }
    bool is_gated() const { return label_use == LabelUse::kGate; }
    /// Gated and unfactored: each label has its own slice of a weight tensor.
    bool is_sliced() const { return is_gated() && factors == 0; }

    /// Rows and columns.
    std::array<int, 2> block_size(int block) const;
    std::uint64_t weight_count() const;
    LayerBlocks zero_blocks() const;
};

/// A path's weights, turned round to carry its outputs back to its inputs.
struct ReversedPath {
    void assign(const LayerShape& shape, const LayerBlocks& weights, int path);
    Matrix in, out;
};

/// A layer's units and working rows, with a row per case.
struct LayerTerms {
    LayerTerms(const LayerShape& shape, int rows, Scratch& scratch);

    /// `history` ends with the frame before the one in question.
    void set_past(int row, std::span<const float> history) const;
    /// The input as the path's first block takes it: in a sliced layer, a copy for each label, scaled by that label.
    ConstRows spread(const LayerShape& shape, ConstRows input) const;

    std::array<Rows, 2> past;  // for the two directed paths
    Rows labels;
    std::array<Rows, kPathCount> gates;
    Rows visible_bias, hidden_bias;  // a-hat and b-hat
    Rows visible, hidden;
    Rows factors, slices;
};

/// The logistic function, leaving the padding zero.
void activate(Rows values);
/// Replaces probabilities with draws of 0 or 1.
void draw_units(Rows units, Random& random);
/// Units share a draw, as drawing would otherwise be much of training's time.
inline constexpr int kUnitsPerDraw = 4;

struct CrbmLayer {
    explicit CrbmLayer(const LayerShape& sizes) : shape(sizes), weights(sizes.zero_blocks()) {}

    /// Ties `down` to the weights. Call after changing them.
    void tie_down() { down.assign(shape, weights, kVisibleToHidden); }

    /// Sets the gates and dynamic biases from the past and the labels: equations 22 and 23.
    void condition(const LayerTerms& terms) const;
    /// out += the path's response to `input`.
    void add_forward(int path, Rows out, ConstRows input, const LayerTerms& terms) const;
    void add_backward(int path, const ReversedPath& reversed, Rows out, ConstRows input, const LayerTerms& terms) const;

    /// The hidden units' total input.
    void drive_hidden(Rows hidden, ConstRows visible, const LayerTerms& terms) const;
    /// p(h = 1 | v): equation 8.
    void infer(Rows hidden, ConstRows visible, const LayerTerms& terms) const;
    /// The mean of p(v | h): equation 9.
    void reconstruct(Rows visible, ConstRows hidden, const LayerTerms& terms) const;

    LayerShape shape;
    LayerBlocks weights;
    ReversedPath down;  // W transposed, until up-down fine-tuning unties it
};

}  // namespace saunter::core
