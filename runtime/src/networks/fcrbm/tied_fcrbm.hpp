// The style-gated, factored conditional RBM of Taylor, Hinton and Roweis (2011), section 4.5, with one set of factors
// for both of its dynamic biases. docs/research/model-file.md gives the equations.
#pragma once

#include <array>

#include "model/network.hpp"

namespace saunter::core {

/// The weights in floats, as they are trained. PackedTiedFcrbm generates from them.
///
/// Its visible units are not the frame, but how the frame's change differs from the last change. A small error in them
/// is then a small force, and not a jump, which is what lets it keep time with no clock.
struct TiedFcrbm {
    static constexpr const char* kKind = "fcrbm";
    static constexpr float kMomentum = 0.7F;      // the share of a change that carries on into the next
    static constexpr float kHiddenCentre = 0.5F;  // taken off each hidden unit, so that an undecided one adds nothing
    /// Of the visible units given the hidden ones. It is wide, so that sampling roughens a stride and cannot derail it.
    static constexpr float kVisibleVariance = 16;

    /// What the styles and the controls give, by adding their rows. A gate multiplies the factors.
    enum Context : int { kHiddenGate, kVisibleGate, kPairGate, kHiddenBias, kVisibleBias, kContextCount };
    /// Each maps its rows to its columns. The first kContextCount are the controls' rows for each Context.
    enum Block : int {
        kInputToFactors =
            kContextCount,  // A: the input is the newest frame, its changes, newest first, and the controls
        kFactorsToHidden,   // B
        kFactorsToVisible,  // C
        kHiddenToPairs,     // W^h
        kPairsToVisible,    // W^v
        kBlockCount
    };

    TiedFcrbm(const NetworkShape& outer, int hidden_count, int factor_count);
    static TiedFcrbm read(ByteReader& reader, const NetworkShape& outer);
    void write(ByteWriter& writer) const;

    int input_size() const { return shape.past_size() + shape.controls; }

    NetworkShape shape;
    int hidden, factors;
    std::array<Matrix, kBlockCount> weights;
    std::array<Matrix, kContextCount> styles;  // a row for each; all that is a style's own in the network
    Matrix change_sizes;                       // one row: the unit in which each feature's change is counted
};

}  // namespace saunter::core
