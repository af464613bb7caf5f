// Contrastive divergence for one layer: sections 3.3.1 and 3.5.6, and Appendix B.
#pragma once

#include "crbm/layer_gradients.hpp"

namespace saunter::sdk {

class LayerContrast {
public:
    LayerContrast(const LayerShape& shape, int cases);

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
    Matrix hidden_slope_, visible_slope_;
};

}  // namespace saunter::sdk
