#pragma once

#include "features/signal.hpp"
#include "model/model.hpp"
#include "networks/papers/examples.hpp"

namespace saunter::sdk {

/// What a body is likely to do next.
class MotionPrior {
public:
    virtual ~MotionPrior() = default;
    /// Draws the next frame of features for each history, a row each.
    virtual void draw(core::ConstRows histories, core::Rows frames, core::Random& random) const = 0;
};

/// The frame that followed a similar history in the captures, with noise: the paper's section 4.
class ExamplePrior final : public MotionPrior {
public:
    /// `examples` must outlive it.
    explicit ExamplePrior(const core::Examples& examples);
    void draw(core::ConstRows histories, core::Rows frames, core::Random& random) const override;

    float temperature = 0.3F;
    float carry = 0.8F;  // as in core::Synthesis
    float noise = 0.7F;  // of each feature's usual change in a frame

private:
    const core::Examples& examples_;
    Signal changes_;
};

/// Every joint angle, and the root, keeps its velocity, with noise. Each stays within the range of the examples.
class ConstantVelocityPrior final : public MotionPrior {
public:
    ConstantVelocityPrior(const core::Examples& examples, const core::FeatureLayout& layout);
    void draw(core::ConstRows histories, core::Rows frames, core::Random& random) const override;

    float noise = 0.7F;  // of each feature's usual change in a frame

private:
    Signal changes_, lows_, highs_;
    Signal momentum_;  // 0 for the root's steps, which are velocities already
};

}  // namespace saunter::sdk
