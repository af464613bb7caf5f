// Fine-tuning by back-propagation through the model's own mean-field generation.
#pragma once

#include <optional>

#include "realtime/backprop.hpp"
#include "training/dataset.hpp"
#include "training/foot_loss.hpp"

namespace saunter::sdk {

/// One thread's share of a batch. Gradients are sums over its cases and frames.
class RolloutBatch {
public:
    static constexpr int kMostSweeps = 3;

    RolloutBatch(const core::ModelData& model, const Dataset& data, const core::FcrbmShape& shape, int cases,
                 int most_frames);

    /// Draws the cases. Each starting history gets an offset and noise of a deviation up to `disturbance`.
    void load(int frames, float disturbance, core::Random& random);

    /// Generates, and returns the summed loss.
    double forward(const TrainableFcrbm& trainable, int sweeps);
    void backward(const TrainableFcrbm& trainable, Blocks& gradients);

    /// A case's history, then the frames generated from it.
    std::span<const float> frame(int row, int t) const { return frames_[t * cases_ + row]; }
    int first_frame_of(int row) const { return starts_[row]; }

private:
    struct SweepGradients {
        SweepGradients(const core::FcrbmShape& shape, int rows);
        Matrix visible;
        FactorGradients from_hidden;
        Matrix hidden;  // at the units' input
        FactorGradients from_visible;
    };

    RowRange step_rows(int t) const { return {t * cases_, cases_}; }
    core::ConstRows sweep_input(int sweep, RowRange rows) const;
    double add_feature_loss();
    double add_foot_loss();

    const Dataset& data_;
    core::FcrbmShape shape_;
    int cases_;
    int length_ = 0;
    int sweep_count_ = 1;
    std::vector<int> starts_;
    std::optional<FootLoss> foot_loss_;

    // All of these have the cases' rows for one step, then for the next.
    Matrix frames_, frame_gradients_;  // begin with the history
    core::Conditioning given_;
    ConditioningGradients back_;
    std::vector<core::Sweep> sweeps_;
    std::vector<SweepGradients> sweep_gradients_;
    Matrix input_gradient_;
};

}  // namespace saunter::sdk
