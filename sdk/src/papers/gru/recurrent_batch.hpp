#pragma once

#include "networks/papers/gru.hpp"

namespace saunter::sdk {

/// Uniform weights of deviation about 0.6 / sqrt(rows), and no output bias.
core::RecurrentWeights random_recurrent_weights(const core::RecurrentShape& shape, core::Random& random);

/// Sequences run side by side and back-propagation through time on them.
class RecurrentBatch {
public:
    RecurrentBatch(const core::RecurrentShape& shape, int cases, int most_steps);

    void load(int step, int row, std::span<const float> input, std::span<const float> context,
              std::span<const float> target);
    std::span<const float> output(int step, int row) const { return output_[step * cases_ + row]; }

    /// A row for each step and case.
    core::Rows outputs(int first_step, int steps) { return output_[rows(first_step, steps)]; }
    core::Rows output_slopes(int first_step, int steps) { return output_slope_[rows(first_step, steps)]; }
    /// Those before step 0 are zero unless they are set.
    core::Rows hidden_before(int step) { return hidden_[rows(step)]; }

    /// Makes the outputs. From step `free_from` on, the input is the output of the step before.
    void run(const core::RecurrentWeights& weights, int steps, int free_from);
    /// Runs, and returns half the squared error, weighted by output and summed over the cases and steps.
    double forward(const core::RecurrentWeights& weights, int steps, int free_from = INT32_MAX);
    /// Sets the gradients, times `scale`, of the loss whose slopes are in output_slopes(). forward() puts its own
    /// there.
    void backward(const core::RecurrentWeights& weights, float scale, std::span<core::Matrix> gradients);

    std::vector<float> output_weights;  // 1 at first
    float change_weight = 0;            // of a further squared error, in each output's change from the step before

private:
    core::RowRange rows(int first_step, int steps = 1) const { return {first_step * cases_, steps * cases_}; }
    core::RecurrentTerms terms(int step);
    double add_change_errors();
    /// From the slope of the loss at a step's hidden units, to the slopes at its gates and at the step before.
    void back_through_cell(int step);
    void feed_back_slopes(int step);

    core::RecurrentShape shape_;
    int cases_;
    int steps_ = 0;
    int free_from_ = 0;
    // A row for each step and case. The hidden units have one more step, before the first.
    core::Matrix input_, context_, target_, output_, hidden_, update_, reset_, kept_, candidate_;
    // The loss's slopes: at the outputs and at each gate's total input; then one step's at its units and inputs.
    core::Matrix output_slope_, update_slope_, reset_slope_, candidate_slope_;
    core::Matrix hidden_slope_, kept_slope_, input_slope_;
    core::RecurrentWeights::Blocks transposes_;
};

}  // namespace saunter::sdk
