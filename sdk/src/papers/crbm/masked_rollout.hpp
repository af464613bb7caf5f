// Fine-tuning for filling in: back-propagation through the layer's own mean-field sweeps, with some joints hidden.
#pragma once

#include "papers/crbm/layer_gradients.hpp"
#include "training/dataset.hpp"

namespace saunter::sdk {

/// Draws what goes missing: mostly a limb, from some joint outwards.
class MaskDrawer {
public:
    explicit MaskDrawer(const core::ModelData& model);
    /// 1 for each missing feature, and 0 for the rest.
    void draw(std::span<float> missing, core::Random& random) const;

private:
    std::vector<std::vector<int>> groups_;  // of features
    Signal summed_odds_;
};

class MaskedRollout {
public:
    MaskedRollout(const LayerShape& shape, int cases, int longest, int sweeps);

    /// Draws runs of `length` frames with their masks, and disturbs what the layer is shown of them.
    void load(const Dataset& data, const Matrix& labels, const MaskDrawer& masks, int length, core::Random& random);
    /// Returns half the summed squared error of the missing features.
    double forward(const CrbmLayer& layer);
    /// `gradients` must have been started with `to_past`.
    void backward(const CrbmLayer& layer, LayerGradients& gradients);

private:
    struct Step {
        LayerBatch batch;
        std::vector<Matrix> visible;  // before the first sweep, and after each
        std::vector<Matrix> hidden;
        Matrix error;
    };

    void hold_known(Matrix& visible, const Matrix& shown) const;

    int order_;
    int length_ = 0;
    Matrix missing_, known_;
    // A matrix for each frame, with a row per case. The first `order_` are the history.
    std::vector<Matrix> truth_, shown_, made_, slopes_;
    std::vector<Step> steps_;
};

}  // namespace saunter::sdk
