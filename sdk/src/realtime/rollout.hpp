// Back-propagation through the network's own generation, from captured histories and under captured controls.
#pragma once

#include "networks/fcrbm/tied_fcrbm.hpp"
#include "realtime/stride_loss.hpp"

namespace saunter::sdk {

using core::TiedFcrbm;

/// A network as it is trained, with the transposed weights that the backward pass multiplies by.
struct TrainableFcrbm {
    /// The weights into the hidden units are kept this much smaller, so that one rate of descent suits every block.
    static constexpr float kHiddenGain = 4;

    explicit TrainableFcrbm(TiedFcrbm stored);
    TiedFcrbm stored() const;
    /// Call after changing the weights.
    void refresh();
    /// The styles' rows, and then the weights that they share.
    std::vector<Matrix*> blocks();

    TiedFcrbm network;
    std::array<Matrix, TiedFcrbm::kBlockCount> transposed;
};

/// One thread's share of a batch. Gradients are sums over its cases and steps.
class RolloutBatch {
public:
    RolloutBatch(const TiedFcrbm& network, const StrideLoss& loss, int cases, int most_steps);

    /// Draws the cases. Each starting history is disturbed by up to `disturbance` deviations.
    void load(const Lessons& lessons, int steps, float disturbance, core::Random& random);
    /// Generates, and returns the summed loss.
    double forward(const TrainableFcrbm& trainable);
    /// `gradients` are for the first of TrainableFcrbm::blocks(): the styles' rows alone, or all.
    void backward(const TrainableFcrbm& trainable, std::span<Matrix> gradients);

    /// A case's input to a step: the newest frame, its changes, and the controls.
    std::span<const float> input(int row, int step) const { return runs_.made[step * runs_.cases + row]; }
    const Lesson& lesson(int row) const { return *runs_.lessons[row]; }

private:
    /// The values that the forward pass leaves, or the loss's gradient with respect to them.
    struct Terms {
        Terms(const TiedFcrbm& network, int rows);

        std::array<Matrix, TiedFcrbm::kContextCount> context;  // the biases are added to in place
        Matrix factors, to_hidden, to_visible, hidden, pairs, gated_pairs;
    };

    RowRange rows_of(int step) const { return {step * runs_.cases, runs_.cases}; }
    void load_case(int row, float disturbance, core::Random& random);
    void step_forward(const TiedFcrbm& network, int step);
    void step_back(const TrainableFcrbm& trainable, int step);

    core::NetworkShape shape_;
    const StrideLoss& loss_;
    Signal change_sizes_;
    Runs runs_;
    Matrix controls_;
    Terms terms_, back_;
};

}  // namespace saunter::sdk
