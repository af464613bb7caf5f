// The style-gated, factored conditional RBM of Taylor, Hinton and Roweis (2011), section 4.5, with no
// weights tied: the network of formats 1 and 2.
#pragma once

#include <array>

#include "model/network.hpp"

namespace saunter::core {

struct FcrbmShape : NetworkShape {
    int hidden = 0;
    int factors = 0;  // in each of the three sub-models

    int input_size() const { return past_size() + controls; }  // x: the history, oldest first, then the controls
    int context_size() const { return styles + controls; }     // y: the style weights, then the controls
};

/// Each block maps its rows to its columns. Style weights sum to 1, so the context's blocks hold the static biases too.
enum Block : int {
    kGateOfPairs,     // context -> factors    W^z, with R folded in
    kGateOfVisible,   // context -> factors    A^z
    kGateOfHidden,    // context -> factors    B^z
    kBiasOfVisible,   // context -> visible    a
    kBiasOfHidden,    // context -> hidden     b
    kInputToVisible,  // input -> factors      A^{v<t}
    kVisibleOutput,   // factors -> visible    A^v
    kInputToHidden,   // input -> factors      B^{v<t}
    kHiddenOutput,    // factors -> hidden     B^h
    kPairVisible,     // visible -> factors    W^v
    kPairHidden,      // hidden -> factors     W^h
    kFcrbmBlocks
};

/// Weights, or gradients with respect to them.
using Blocks = std::array<Matrix, kFcrbmBlocks>;
Blocks zero_blocks(const FcrbmShape& shape);

/// The weights in floats, as they are trained and stored. PackedFcrbm generates from them.
struct Fcrbm {
    static constexpr const char* kKind = "fcrbm";

    explicit Fcrbm(const FcrbmShape& sizes);
    static Fcrbm read(ByteReader& reader, const NetworkShape& outer);
    void write(ByteWriter& writer) const;

    /// Call after changing the weights.
    void refresh_transposes();

    FcrbmShape shape;
    Blocks weights;
    Matrix factors_to_visible;  // W^v transposed
    Matrix factors_to_hidden;   // W^h transposed
};

}  // namespace saunter::core
