// The backward pass through a core::CrbmLayer. Every way of training one goes through it.
#pragma once

#include "networks/papers/crbm_layer.hpp"

namespace saunter::sdk {

using core::ConstRows;
using core::CrbmLayer;
using core::LayerBlocks;
using core::LayerShape;
using core::LayerTerms;
using core::Matrix;
using core::Rows;

/// The mean activity that a sparse layer's hidden units are pulled towards.
inline constexpr float kSparsityTarget = 0.2F;

/// LayerTerms with memory of their own.
class LayerBatch {
public:
    LayerBatch(const LayerShape& shape, int rows);
    LayerBatch(LayerBatch&&) = default;

    /// Sets a case's past to the rows of `frames` before `frame`, with noise of this deviation.
    void load_past(int row, const Matrix& frames, int frame, float noise, core::Random& random);
    /// The same, with its visible units set to that frame and its labels to that row of `labels`.
    void load(int row, const Matrix& frames, const Matrix& labels, int frame, float noise, core::Random& random);

private:
    core::AlignedVector<std::byte> memory_;
    std::vector<float> history_;

public:
    LayerTerms terms;
};

/// The hidden units' probabilities for each row of `frames` that has a full past, and zero for the first few.
Matrix lifted(const CrbmLayer& layer, const Matrix& frames);

/// Sums over cases. A slope is the loss's gradient with respect to the term that it is named for.
class LayerGradients {
public:
    LayerGradients(const LayerShape& shape, int rows);

    /// Zeroes the sums, for a batch at the layer's present weights. `to_past` is for add_past_slope().
    void start(const CrbmLayer& layer, bool to_past = false);
    /// For a loss that depends on a path's response to `input`.
    void add_path(const CrbmLayer& layer, int path, ConstRows input, ConstRows output_slope, const LayerTerms& terms);
    /// For a loss that depends on the dynamic biases.
    void add_visible_bias(const CrbmLayer& layer, ConstRows slope, const LayerTerms& terms);
    void add_hidden_bias(const CrbmLayer& layer, ConstRows slope, const LayerTerms& terms);
    /// out += the slope of a directed path's input.
    void add_past_slope(const CrbmLayer& layer, int path, Rows out, ConstRows slope, const LayerTerms& terms) const {
        layer.add_backward(path, reversed_[path], out, slope, terms);
    }

    LayerBlocks sums;

private:
    std::array<core::ReversedPath, 2> reversed_;
    std::array<std::array<Matrix, 3>, core::kPathCount>
        factor_slopes_;  // each path's own, so that they can run at once
};

/// out = a - b. `out` may be `a`.
void difference(Rows out, ConstRows a, ConstRows b);
double sum_of_squares(ConstRows values);

}  // namespace saunter::sdk
