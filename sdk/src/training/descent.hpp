// Rules for moving any list of weight matrices down their gradients.
#pragma once

#include "kernels/matrix.hpp"
#include "model/random.hpp"

namespace saunter::sdk {

using core::Matrix;
using core::RowRange;

void randomise(core::Rows values, float centre, float spread, core::Random& random);

/// to += scale * from
void add_scaled(core::Rows to, core::ConstRows from, float scale = 1);

/// What to multiply the gradients by, for their joint norm to be at most `limit`.
float share_within(std::span<const core::Matrix> gradients, float limit);

/// A step with momentum and weight decay: the 2011 paper's section 3.5.2.
void momentum_step(core::Matrix& weights, core::Matrix& velocity, const core::Matrix& gradient, float rate,
                   float momentum, float decay);

/// Adam, with the gradient's norm clipped.
class AdamDescent {
public:
    /// For weights of these sizes.
    explicit AdamDescent(std::span<const core::Matrix> weights, float largest_norm = 1);

    /// `count` is the number of this step, from 1. At 1 the averages start afresh.
    void step(std::span<core::Matrix> weights, std::span<const core::Matrix> gradients, float rate, int count);
    std::vector<core::Matrix*> state();

private:
    float largest_norm_;
    std::vector<core::Matrix> mean_, square_;
};

}  // namespace saunter::sdk
