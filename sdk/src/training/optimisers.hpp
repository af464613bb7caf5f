#pragma once

#include "training/backprop.hpp"
#include "training/descent.hpp"

namespace saunter::sdk {

/// Starts a network's weights and moves them down their gradients.
class Optimiser {
public:
    virtual ~Optimiser() = default;
    /// `gradients` are of the mean loss, and are used up. `count` is the number of this step, from 1.
    virtual void step(Blocks& gradients, float rate, int count, core::Fcrbm& network) = 0;
    /// Everything, besides the network's weights, that a checkpoint must hold.
    virtual std::vector<Matrix*> state() = 0;
};

/// Adam, with the gradient's norm clipped to 1, on untied gates that start near 1.
class Adam final : public Optimiser {
public:
    Adam(core::Fcrbm& network, core::Random& random);
    void step(Blocks& gradients, float rate, int count, core::Fcrbm& network) override {
        descent_.step(network.weights, gradients, rate, count);
    }
    std::vector<Matrix*> state() override { return descent_.state(); }

private:
    AdamDescent descent_;
};

/// The paper's parameters (section 4.6.1) and its descent with momentum and weight decay (3.5.2). Labels drive
/// style features through R, one feature-to-factor matrix is tied across the sub-models, and biases ignore the style.
class PaperDescent final : public Optimiser {
public:
    static constexpr int kStyleFeatures = 100;

    struct Shared {
        Matrix label_features;   // R
        Matrix feature_factors;  // W^z = A^z = B^z
    };

    PaperDescent(core::Fcrbm& network, core::Random& random);
    void step(Blocks& gradients, float rate, int count, core::Fcrbm& network) override;
    std::vector<Matrix*> state() override;

    /// Sets the network's three gates from `shared`.
    void fold(core::Fcrbm& network) const;
    /// The chain rule through fold().
    Shared shared_gradients(const Blocks& gradients) const;

    Shared shared;

private:
    Shared shared_velocity_;
    Blocks velocity_;
};

}  // namespace saunter::sdk
