// A recurrent network that predicts each frame from the last, and is fed its own predictions.
#pragma once

#include <array>

#include "model/network.hpp"

namespace saunter::core {

enum class Cell : int { kGated, kTanh };

struct RecurrentShape {
    Cell cell = Cell::kGated;
    int inputs = 0;
    int contexts = 0;  // they sum to 1, so their weights hold the biases too
    int hidden = 0;
    int outputs = 0;
};

/// One time step, with a row per case. Training keeps every term for its gradients.
struct RecurrentTerms {
    Rows input;  // x: the inputs, then the context
    Rows context;
    Rows before;     // h at t - 1
    Rows update;     // z
    Rows reset;      // r
    Rows kept;       // r times `before`
    Rows candidate;  // h-tilde; on entry, noise to add to its input
    Rows after;      // h at t
};

struct RecurrentWeights {
    /// Each maps its rows to its columns. The tanh cell's gates have no rows.
    enum Block : int {
        kInputToUpdate,
        kHiddenToUpdate,
        kInputToReset,
        kHiddenToReset,
        kInputToCandidate,
        kHiddenToCandidate,
        kHiddenToOutput,
        kOutputBias,
        kCount
    };
    using Blocks = std::array<Matrix, kCount>;

    explicit RecurrentWeights(const RecurrentShape& sizes);

    /// Fills the terms from `input` and `before`.
    void advance(const RecurrentTerms& terms) const;
    void emit(Rows output, const RecurrentTerms& terms) const;

    RecurrentShape shape;
    Blocks blocks;
};

/// Its context is the style weights. The history primes the hidden units, which are then its memory.
class Gru final : public Network {
public:
    static constexpr const char* kKind = "gru";
    static constexpr int kMaxHidden = 4096;

    explicit Gru(RecurrentWeights weights) : weights_(std::move(weights)) {}
    static std::shared_ptr<const Network> read(ByteReader& reader, const NetworkShape& outer);

    const char* kind() const override { return kKind; }
    int hidden_count() const override { return weights_.shape.hidden; }
    void write(ByteWriter& writer) const override;

    int memory_size() const override { return hidden_count(); }
    size_t scratch_bytes(int cases) const override;
    void start(const NetworkState& character, Scratch scratch) const override;
    void step(std::span<const NetworkState> cases, Scratch scratch) const override;

private:
    RecurrentWeights weights_;
};

}  // namespace saunter::core
