#include "training/swing_loss.hpp"

namespace saunter::sdk {
namespace {

/// In standard deviations of the data. It rounds both a swing near 0 and the error in one.
constexpr float kSwingRounding = 0.02F;

/// Each feature's mean and standard deviation over a run.
struct Swing {
    explicit Swing(int features) : mean(features), size(features) {}

    /// Of `count` rows, `stride` apart.
    void measure(const Matrix& frames, int first, int stride, int count) {
        const float share = 1 / static_cast<float>(count);
        std::fill(mean.begin(), mean.end(), 0.0F);
        std::fill(size.begin(), size.end(), kSwingRounding * kSwingRounding);
        for (int t = 0; t < count; ++t) {
            const float* frame = frames[first + t * stride].data();
#pragma omp simd
            for (size_t i = 0; i < mean.size(); ++i) mean[i] += share * frame[i];
        }
        for (int t = 0; t < count; ++t) {
            const float* frame = frames[first + t * stride].data();
#pragma omp simd
            for (size_t i = 0; i < mean.size(); ++i) size[i] += share * (frame[i] - mean[i]) * (frame[i] - mean[i]);
        }
        for (float& square : size) square = std::sqrt(square);
    }

    Signal mean, size;
};

}  // namespace

double add_swing_errors(const Dataset& data, const Rollouts& runs, float weight) {
    const int features = runs.frames.columns();
    Swing made(features), wanted(features);
    Signal slopes(features);
    double loss = 0;
    for (int row = 0; row < runs.cases(); ++row) {
        const int first = runs.order * runs.cases() + row;
        made.measure(runs.frames, first, runs.cases(), runs.length);
        wanted.measure(data.frames, runs.starts[row] + runs.order, 1, runs.length);
        for (int i = 0; i < features; ++i) {
            const SoftAbs error(made.size[i] - wanted.size[i], kSwingRounding);
            loss += weight * data.feature_weights[i] * error.value;
            slopes[i] = weight * data.feature_weights[i] * error.slope / made.size[i];
        }
        for (int t = 0; t < runs.length; ++t) {
            const float* frame = runs.frames[first + t * runs.cases()].data();
            float* gradient = runs.gradients[first + t * runs.cases()].data();
#pragma omp simd
            for (int i = 0; i < features; ++i) gradient[i] += slopes[i] * (frame[i] - made.mean[i]);
        }
    }
    return loss * runs.length;  // it counts for each frame, as the other losses do
}

}  // namespace saunter::sdk
