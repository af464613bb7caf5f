// What up-down fine-tuning (section 3.4.2; Hinton, Osindero and Teh 2006) does in a layer below the top.
#pragma once

#include "papers/crbm/layer_gradients.hpp"

namespace saunter::sdk {

/// The layer's generative weights (`down`, A and a) and its recognition weights (W, B and b) each learn to undo the
/// other. Both gradients are of the negative log-likelihood of the side that is being predicted.
class WakeSleep {
public:
    WakeSleep(const LayerShape& shape, int cases);

    /// Teaches the generative weights to make the batch's visible units from `hidden`, which recognition drew.
    /// Returns their summed squared error.
    double wake(const CrbmLayer& layer, ConstRows hidden, LayerGradients& gradients);
    /// Dreams the visible units from `hidden`, which the layers above drew, and teaches the recognition weights to
    /// get it back. It follows wake(), and leaves the dream in `batch`.
    void sleep(const CrbmLayer& layer, ConstRows hidden, core::Random& random, LayerGradients& gradients);

    LayerBatch batch;
    Matrix down_gradient;

private:
    Matrix visible_slope_, hidden_slope_;
};

}  // namespace saunter::sdk
