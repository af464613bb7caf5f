#pragma once

#include "training/rollout_loss.hpp"

namespace saunter::sdk {

/// A network that generates as the runtime does, and keeps what it needs to back-propagate through that.
/// It is all that a kind of model must provide to be fine-tuned by a RolloutLearner.
class Unrolled {
public:
    virtual ~Unrolled() = default;

    virtual std::vector<Matrix*> weights() = 0;
    /// Recomputes whatever follows from the weights. Call after changing them.
    virtual void refresh() {}
    /// The numbers that a case carries from step to step beside its frames, as core::Network::memory_size().
    virtual int memory_size() const = 0;

    /// Fills in the generated frames, each case in the style of the data at its start. `memory` has a row for each
    /// case, and is left as it is after the last step. If `resumes`, the runs go on from it; if not, it is first made
    /// from their history.
    virtual void forward(const Rollouts& runs, Matrix& memory, bool resumes) = 0;
    /// Sets a gradient for each of weights(), from the frames' gradients, which it uses up. It follows forward().
    virtual void backward(const Rollouts& runs, std::span<Matrix> gradients) = 0;
};

}  // namespace saunter::sdk
