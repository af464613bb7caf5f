#include "training/rollout_loss.hpp"

#include <numeric>

namespace saunter::sdk {
namespace {

constexpr float kChangeWeight = 3;  // of the error in a feature's change, against that in its value
// In standard deviations.
constexpr float kValueRounding = 0.05F;
constexpr float kChangeRounding = 0.01F;

}  // namespace

double add_feature_errors(const Dataset& data, const Rollouts& runs) {
    const int features = runs.frames.columns();
    const int cases = runs.cases();
    const float* weights = data.feature_weights.data();
    Signal loss(features);
    Signal last_error(features);
    for (int row = 0; row < cases; ++row) {
        for (int t = runs.order; t < runs.end(); ++t) {
            const float* made = runs.frames[t * cases + row].data();
            const float* target = data.frames[runs.starts[row] + t].data();
            float* gradient = runs.gradients[t * cases + row].data();
            float* last_gradient = runs.gradients[(t - 1) * cases + row].data();
            const float change_weight = t > runs.order ? kChangeWeight : 0;
#pragma omp simd
            for (int i = 0; i < features; ++i) {
                const float error = made[i] - target[i];
                const SoftAbs value(error, kValueRounding);
                const SoftAbs change(error - last_error[i], kChangeRounding);
                loss[i] += weights[i] * (value.value + change_weight * change.value);
                gradient[i] += weights[i] * (value.slope + change_weight * change.slope);
                last_gradient[i] -= weights[i] * change_weight * change.slope;
                last_error[i] = error;
            }
        }
    }
    return std::accumulate(loss.begin(), loss.end(), 0.0);
}

double add_foot_errors(FootLoss& foot_loss, const Dataset& data, const Rollouts& runs,
                       std::span<const FootLoss::Contact> contacts) {
    double loss = 0;
    for (int row = 0; row < runs.cases(); ++row) {
        const int first = runs.starts[row] + runs.order;
        const auto at = [&](int t) { return (runs.order + t) * runs.cases() + row; };
        loss += foot_loss.add(tabulate(runs.length, [&](int t) -> const float* { return runs.frames[at(t)].data(); }),
                              tabulate(runs.length, [&](int t) { return data.frames[first + t].data(); }),
                              tabulate(runs.length, [&](int t) { return runs.gradients[at(t)].data(); }),
                              contacts.empty() ? contacts : contacts.subspan(first, runs.length));
    }
    return loss;
}

}  // namespace saunter::sdk
