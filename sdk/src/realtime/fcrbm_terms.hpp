// The FCRBM's forward pass in floats, keeping every term for the gradients.
#pragma once

#include "legacy/fcrbm.hpp"

namespace saunter::core {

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
