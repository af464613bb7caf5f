#pragma once

#include "networks/papers/crbm_stack.hpp"
#include "papers/crbm/layer_contrast.hpp"
#include "papers/crbm/layer_descent.hpp"
#include "papers/crbm/masked_rollout.hpp"
#include "papers/crbm/wake_sleep.hpp"
#include "training/descent.hpp"
#include "training/learner.hpp"

namespace saunter::sdk {

/// Trains a stack's layers greedily, from the bottom. Then it fine-tunes several by up-down, or one with masks.
class StackLearner final : public Learner {
public:
    /// The stack has its layers, with zero weights. `labels` has a row for each frame. All must outlive the learner.
    StackLearner(core::CrbmStack& stack, const TrainingSetup& setup, const Matrix& labels, const CrbmRecipe& recipe,
                 std::uint64_t seed);

    int batch_count() const override { return ends_.back() + recipe_.up_down_batches + recipe_.masked_batches; }
    Stage stage(int batch) const override;
    double cost(int batch) const override;
    float train_batch(int batch) override;
    std::vector<Matrix*> state() override;
    void refresh() override { stack_.layers.back().tie_down(); }

    const LayerDescent& top_descent() const { return levels_.back().descent; }

private:
    struct Level {
        LayerDescent descent;
        LayerContrast contrast;
        LayerGradients gradients;
    };
    struct Untied {
        WakeSleep passes;
        Matrix down_velocity;
    };
    struct Masking {
        MaskDrawer masks;
        MaskedRollout rollout;
        LayerGradients gradients;
        AdamDescent descent;
    };

    size_t layer_of(int batch) const { return std::upper_bound(ends_.begin(), ends_.end(), batch) - ends_.begin(); }
    float noise_of(size_t layer) const;
    /// What scales the rates after `done` of a stage's `count` batches.
    float pace_at(int done, int count) const;
    int masked_length(int batch) const;
    /// The data as this layer's visible units see it. The layers below must be done.
    const Matrix& frames_of(size_t layer);
    /// CD on the layer's loaded batch. Returns the summed squared error.
    double contrast(size_t layer, const StepOptions& options, core::Random& random);
    float greedy_batch(int batch, core::Random& random);
    float up_down_batch(int batch, core::Random& random);
    float masked_batch(int batch, core::Random& random);

    core::CrbmStack& stack_;
    const Dataset& data_;
    const Matrix& labels_;
    const CrbmRecipe& recipe_;
    std::uint64_t seed_;
    int spare_frames_;       // that every style has in a row, beyond the history
    std::vector<int> ends_;  // of each layer's batches
    std::vector<Level> levels_;
    std::vector<Untied> untied_;
    std::unique_ptr<Masking> masking_;
    Matrix lifted_;
    size_t lifted_layer_ = 0;
};

}  // namespace saunter::sdk
