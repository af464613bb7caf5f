#pragma once

#include "papers/gru/recurrent_batch.hpp"
#include "training/unrolled.hpp"

namespace saunter::sdk {

/// A recurrent network that is primed on a history and then fed its own output, as core::Gru is.
class UnrolledGru final : public Unrolled {
public:
    /// The weights and the data must outlive it. `most_steps` counts the history too.
    UnrolledGru(core::RecurrentWeights& weights, const Dataset& data, int cases, int most_steps)
        : weights_(weights), data_(data), batch_(weights.shape, cases, most_steps) {}

    std::vector<Matrix*> weights() override;
    int memory_size() const override { return weights_.shape.hidden; }
    void forward(const Rollouts& runs, Matrix& memory, bool resumes) override;
    void backward(const Rollouts& runs, std::span<Matrix> gradients) override;

private:
    core::RecurrentWeights& weights_;
    const Dataset& data_;
    RecurrentBatch batch_;
    int priming_ = 0;  // the steps before the one that makes the first frame
};

}  // namespace saunter::sdk
