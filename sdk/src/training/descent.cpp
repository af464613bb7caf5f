#include "training/descent.hpp"

#include <cmath>

namespace saunter::sdk {

void randomise(core::Rows values, float centre, float spread, core::Random& random) {
    for (int row = 0; row < values.rows; ++row) {
        for (float& value : values[row]) value = centre + spread * random.normal();
    }
}

void add_scaled(core::Rows to, core::ConstRows from, float scale) {
    for (size_t i = 0, size = to.padded_size(); i < size; ++i) to.data[i] += scale * from.data[i];
}

float share_within(std::span<const core::Matrix> gradients, float limit) {
    float squared_norm = 0;
    for (const core::Matrix& block : gradients) {
        const auto g = block.flat();
#pragma omp simd reduction(+ : squared_norm)
        for (size_t i = 0; i < g.size(); ++i) squared_norm += g[i] * g[i];
    }
    return limit / std::max(limit, std::sqrt(squared_norm));
}

void momentum_step(core::Matrix& weights, core::Matrix& velocity, const core::Matrix& gradient, float rate,
                   float momentum, float decay) {
    float* w = weights.flat().data();
    float* v = velocity.flat().data();
    const auto g = gradient.flat();
#pragma omp simd
    for (size_t i = 0; i < g.size(); ++i) w[i] += v[i] = momentum * v[i] - rate * (g[i] + decay * w[i]);
}

AdamDescent::AdamDescent(std::span<const core::Matrix> weights, float largest_norm) : largest_norm_(largest_norm) {
    for (const core::Matrix& block : weights) mean_.emplace_back(block.rows(), block.columns());
    square_ = mean_;
}

void AdamDescent::step(std::span<core::Matrix> weights, std::span<const core::Matrix> gradients, float rate,
                       int count) {
    constexpr float kMeanDecay = 0.9F;
    constexpr float kSquareDecay = 0.99F;
    const float clip = share_within(gradients, largest_norm_);
    const auto steps = static_cast<float>(count);
    const float size = rate * std::sqrt(1 - std::pow(kSquareDecay, steps)) / (1 - std::pow(kMeanDecay, steps));
    const float carry = count == 1 ? 0 : 1;
    for (size_t b = 0; b < mean_.size(); ++b) {
        const auto g = gradients[b].flat();
        float* w = weights[b].flat().data();
        float* mean = mean_[b].flat().data();
        float* square = square_[b].flat().data();
#pragma omp simd
        for (size_t i = 0; i < g.size(); ++i) {
            const float slope = clip * g[i];
            mean[i] = carry * kMeanDecay * mean[i] + (1 - kMeanDecay) * slope;
            square[i] = carry * kSquareDecay * square[i] + (1 - kSquareDecay) * slope * slope;
            w[i] -= size * mean[i] / (std::sqrt(square[i]) + 1e-9F);
        }
    }
}

std::vector<core::Matrix*> AdamDescent::state() {
    std::vector<core::Matrix*> all;
    for (size_t b = 0; b < mean_.size(); ++b) all.insert(all.end(), {&mean_[b], &square_[b]});
    return all;
}

}  // namespace saunter::sdk
