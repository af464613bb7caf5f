#pragma once

#include "networks/papers/crbm_stack.hpp"
#include "papers/crbm/layer_descent.hpp"
#include "training/unrolled.hpp"

namespace saunter::sdk {

/// A stack's mean-field generation (section 3.4.1), for any form of layer. The layers below the top have their
/// generative and recognition weights untied, as after up-down.
class UnrolledStack final : public Unrolled {
public:
    /// `labels` has a row for each frame of the data. `top` says which of the top layer's weights are tied, and may be
    /// null. All three must outlive this.
    UnrolledStack(core::CrbmStack& stack, const Matrix& labels, const LayerDescent* top, int cases, int longest,
                  int sweeps);

    /// Each layer's blocks, then the generative weights of those below the top.
    std::vector<Matrix*> weights() override;
    void refresh() override;
    int memory_size() const override { return stack_.memory_size(); }
    void forward(const Rollouts& runs, Matrix& memory, bool resumes) override;
    void backward(const Rollouts& runs, std::span<Matrix> gradients) override;

private:
    struct Level {
        Level(const LayerShape& shape, int cases, int steps, int first);

        int first_inferred;    // the first step whose hidden units the history gives
        LayerBatch batch;      // for the step in hand
        Matrix units, slopes;  // the visible units at every step, laid out as Rollouts::frames
        LayerGradients gradients;
        std::array<Matrix, 2> past_slopes;
    };

    /// Sets the layer's past to the steps before `step`.
    const LayerTerms& load_past(const Rollouts& runs, size_t layer, int step);
    /// Passes the slope of a dynamic bias to the weights and to the steps before `step`. It follows load_past().
    void back_through_bias(const Rollouts& runs, size_t layer, int step, int path, ConstRows slope);
    /// Copies the upper layers' histories before `step` to the memory, or from it.
    void exchange_memory(const Rollouts& runs, int step, Matrix& memory, bool to_memory);
    /// The top layer's visible units before this sweep, or after the last.
    Rows before_sweep(const Rollouts& runs, int step, size_t sweep);

    void recognise(const Rollouts& runs);
    void generate(const Rollouts& runs, int step);
    void back_through_top(const Rollouts& runs, int step);
    void back_through_recognition(const Rollouts& runs);

    core::CrbmStack& stack_;
    const Matrix& labels_;
    const LayerDescent* top_;
    bool resumed_ = false;
    std::vector<Level> levels_;
    std::vector<Matrix> hidden_;                                                    // the top layer's, in each sweep
    std::vector<Matrix> between_;                                                   // its visible units, between sweeps
    Matrix visible_slope_, hidden_slope_, visible_bias_slope_, hidden_bias_slope_;  // its own, for one step
};

}  // namespace saunter::sdk
