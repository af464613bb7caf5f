// Compiled once for each instruction set. Renaming Eigen's namespace keeps the linker from mixing the copies.
#define SAUNTER_JOIN_NOW(a, b) a##b
#define SAUNTER_JOIN(a, b) SAUNTER_JOIN_NOW(a, b)
#ifndef SAUNTER_BASELINE
#define SAUNTER_BASELINE portable
#endif
#define Eigen SAUNTER_JOIN(Eigen_, SAUNTER_BASELINE)

#include "bench/baseline.hpp"

#include <Eigen/Core>
#include <chrono>

namespace saunter::sdk {

double SAUNTER_JOIN(time_baseline_, SAUNTER_BASELINE)() {
    using Eigen::MatrixXf;
    using Eigen::VectorXf;
    constexpr int kVisible = 62;
    constexpr int kPast = 12 * kVisible;
    constexpr int kHidden = 600;
    constexpr int kFactors = 200;
    constexpr int kSweeps = 30;
    constexpr int kFrames = 40;
    const auto weights = [](int units) -> MatrixXf { return MatrixXf::Random(units, kFactors) * 0.05F; };
    const MatrixXf past_a = weights(kPast), visible_a = weights(kVisible);
    const MatrixXf past_b = weights(kPast), hidden_b = weights(kHidden);
    const MatrixXf visible_w = weights(kVisible), hidden_w = weights(kHidden);
    const VectorXf gate = VectorXf::Random(kFactors);
    VectorXf past = VectorXf::Random(kPast);
    VectorXf factors(kFactors), visible_bias(kVisible), hidden_bias(kHidden), visible(kVisible), hidden(kHidden);
    const auto through_factors = [&](VectorXf& out, const MatrixXf& to, const MatrixXf& from, const VectorXf& in) {
        factors.noalias() = from.transpose() * in;
        factors.array() *= gate.array();
        out.noalias() = to * factors;
    };

    const auto start = std::chrono::steady_clock::now();
    for (int frame = 0; frame < kFrames; ++frame) {
        through_factors(visible_bias, visible_a, past_a, past);
        through_factors(hidden_bias, hidden_b, past_b, past);
        visible = past.tail(kVisible);
        for (int sweep = 0; sweep < kSweeps; ++sweep) {
            through_factors(hidden, hidden_w, visible_w, visible);
            hidden = (1 + (-hidden - hidden_bias).array().exp()).inverse();
            through_factors(visible, visible_w, hidden_w, hidden);
            visible += visible_bias;
        }
        past.head(kPast - kVisible) = past.tail(kPast - kVisible).eval();
        past.tail(kVisible) = visible;
    }
    const volatile float used = past.sum();  // or the work could be optimised away
    static_cast<void>(used);
    return static_cast<double>((std::chrono::steady_clock::now() - start) / std::chrono::nanoseconds(1)) / 1e3 /
           kFrames;
}

}  // namespace saunter::sdk
