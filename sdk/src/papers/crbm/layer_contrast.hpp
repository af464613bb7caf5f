// Contrastive divergence for one layer: sections 3.3.1 and 3.5.6, and Appendix B.
#pragma once

#include "papers/crbm/layer_gradients.hpp"
#include "training/two_threads.hpp"

namespace saunter::sdk {

class LayerContrast {
public:
    /// With `probabilities`, `drawn` only starts the chain, and is then replaced by the hidden units' probabilities.
    LayerContrast(const LayerShape& shape, int cases, bool probabilities = false);

    /// Adds the CD-`steps` gradient of the loaded batch, and returns the reconstruction's summed squared error.
    /// It is the gradient of E(data, drawn) - E(reconstruction, inferred), plus that of the sparsity penalty.
    double add_gradients(const CrbmLayer& layer, int steps, float sparsity, core::Random& random,
                         LayerGradients& gradients);

    LayerBatch batch;       // the data
    Matrix drawn;           // hidden units, under the data
    Matrix reconstruction;  // visible units, at the chain's end
    Matrix inferred;        // hidden units, at the chain's end
    Matrix activity;        // each hidden unit's running mean under the data

private:
    void run_chain(const CrbmLayer& layer, int steps, core::RowRange rows, core::Random& random);
    /// On two threads, if the layer is large enough to gain by it. The result is the same.
    void run_halves(const std::function<void(int half)>& job);

    bool probabilities_;
    Matrix hidden_slope_, bias_slope_, visible_slope_;
    std::unique_ptr<TwoThreads> threads_;
};

}  // namespace saunter::sdk
