// The style-gated, factored conditional RBM of Taylor, Hinton and Roweis (2011), section 4.5.
#pragma once

#include <array>

#include "model/network.hpp"

namespace saunter::core {

struct FcrbmShape : NetworkShape {
    int hidden = 0;
    int factors = 0;  // in each of the three sub-models

    int past_size() const { return order * features; }
    int input_size() const { return past_size() + controls; }  // x: the history, oldest first, then the controls
    int context_size() const { return styles + controls; }     // y: the style weights, then the controls
};

/// Each block maps its rows to its columns. Style weights sum to 1, so the context's blocks hold the static biases too.
enum Block : int {
    kPairGate,        // context -> factors    W^z, with R folded in
    kVisibleGate,     // context -> factors    A^z
    kHiddenGate,      // context -> factors    B^z
    kVisibleBias,     // context -> visible    a
    kHiddenBias,      // context -> hidden     b
    kInputToVisible,  // input -> factors      A^{v<t}
    kVisibleOutput,   // factors -> visible    A^v
    kInputToHidden,   // input -> factors      B^{v<t}
    kHiddenOutput,    // factors -> hidden     B^h
    kPairVisible,     // visible -> factors    W^v
    kPairHidden,      // hidden -> factors     W^h
    kBlockCount
};

/// Weights, or gradients with respect to them.
using Blocks = std::array<Matrix, kBlockCount>;
Blocks zero_blocks(const FcrbmShape& shape);

class Fcrbm final : public Network {
public:
    static constexpr const char* kKind = "fcrbm";

    explicit Fcrbm(const FcrbmShape& sizes);
    static std::shared_ptr<const Network> read(ByteReader& reader, const NetworkShape& outer);

    const char* kind() const override { return kKind; }
    int hidden_count() const override { return shape.hidden; }
    void write(ByteWriter& writer) const override;
    std::unique_ptr<Generator> make_generator() const override;

    /// Call after changing the weights.
    void refresh_transposes();

    FcrbmShape shape;
    Blocks weights;
    Matrix factors_to_visible;  // W^v transposed
    Matrix factors_to_hidden;   // W^h transposed
};

/// A factor's input from one side, before and after its gate.
struct Factors {
    Factors(int rows, int factors) : open(rows, factors), gated(rows, factors) {}
    Matrix open;
    Matrix gated;
};

/// What the history and context fix for a frame, with a row per case. Training keeps every term for its gradients.
struct Conditioning {
    Conditioning(const FcrbmShape& shape, int rows);
    /// Fills the rest from `input` and `context`: equations 22 and 23.
    void compute(const Fcrbm& network, RowRange rows);

    Matrix input, context;
    Matrix pair_gate, visible_gate, hidden_gate;
    Factors to_visible, to_hidden;
    Matrix visible_bias;  // a-hat
    Matrix hidden_bias;   // b-hat
};

/// One alternation between the layers, with a row per case.
struct Sweep {
    Sweep(const FcrbmShape& shape, int rows);
    /// Sets `hidden` to the hidden units' total input. logistic() of it is p(h | v).
    void drive_hidden(const Fcrbm& network, const Conditioning& given, ConstRows from, RowRange rows);
    /// Replaces the probabilities in `hidden` with draws of 0 or 1.
    void draw_hidden(Random& random, RowRange rows);
    /// Sets `visible` to the mean of p(v | h).
    void reconstruct(const Fcrbm& network, const Conditioning& given, RowRange rows);

    Factors from_visible;
    Matrix hidden;
    Factors from_hidden;
    Matrix visible;
};

}  // namespace saunter::core
