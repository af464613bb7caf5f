// Contrastive divergence: the 2011 paper's section 4.5.1, and Appendices B and C.
#pragma once

#include "realtime/backprop.hpp"
#include "training/dataset.hpp"

namespace saunter::sdk {

/// One thread's share of a batch. Gradients are sums over its cases.
class ContrastiveBatch {
public:
    ContrastiveBatch(const core::FcrbmShape& shape, int cases);

    /// Draws the cases, and adds noise of this deviation to their histories.
    void load(const Dataset& data, float history_noise, core::Random& random);

    /// Adds the CD-`sweeps` gradient, and returns the summed squared error of the reconstruction.
    double add_gradients(const TrainableFcrbm& trainable, int sweeps, core::Random& random, Blocks& gradients);

    // The steps of add_gradients, in order.
    void condition(const TrainableFcrbm& trainable);
    /// Adds `sign` times the gradient of the energy E(v, h), equation 21.
    void add_energy(const TrainableFcrbm& trainable, const Matrix& v, const Matrix& h, float sign, Blocks& gradients);
    void finish(const TrainableFcrbm& trainable, Blocks& gradients);

    core::Conditioning given;
    Matrix visible;

private:
    /// The terms of -E that hold h, for any h.
    void add_hidden_terms(const TrainableFcrbm& trainable, const Matrix& v, const Matrix& h, float sign,
                          Blocks& gradients);
    void infer_hidden(const TrainableFcrbm& trainable, const Matrix& from);

    RowRange all_;
    core::Sweep sweep_;
    ConditioningGradients back_;
    Matrix signed_hidden_;
};

}  // namespace saunter::sdk
