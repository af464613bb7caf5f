// Compiled once for each instruction set. Renaming Eigen's namespace keeps the linker from mixing the copies.
#define SAUNTER_JOIN_NOW(a, b) a##b
#define SAUNTER_JOIN(a, b) SAUNTER_JOIN_NOW(a, b)
#define Eigen SAUNTER_JOIN(Eigen_, SAUNTER_BASELINE)

#include "bench/baseline.hpp"

#include <Eigen/Core>
#include <chrono>

namespace saunter::sdk {
namespace {

using Eigen::MatrixXf;

/// `work` returns a result, or it could be optimised away.
double microseconds_each(int times, const auto& work) {
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < times; ++i) {
        const volatile float used = work();
        static_cast<void>(used);
    }
    return static_cast<double>((std::chrono::steady_clock::now() - start) / std::chrono::nanoseconds(1)) / 1e3 / times;
}

/// Units has a column for each character.
template <class Units>
double time_with(const BaselineShape& s, int frames) {
    const auto weights = [](int rows, int columns) -> MatrixXf { return MatrixXf::Random(rows, columns) * 0.05F; };
    const auto units = [&](int rows) -> Units { return Units::Random(rows, s.characters); };
    const MatrixXf input_a = weights(s.input, s.factors), visible_a = weights(s.visible, s.factors);
    const MatrixXf input_b = weights(s.input, s.factors), hidden_b = weights(s.hidden, s.factors);
    const MatrixXf visible_w = weights(s.visible, s.factors), hidden_w = weights(s.hidden, s.factors);
    const int gate_count = 3 * s.factors + s.visible + s.hidden;  // with the static biases
    const MatrixXf gating = weights(gate_count, s.context);
    const Units context = units(s.context);
    Units gates = units(gate_count), input = units(s.input), factors = units(s.factors), shared = factors;
    Units visible_bias = units(s.visible), hidden_bias = units(s.hidden), visible = visible_bias, hidden = hidden_bias;
    const auto through_factors = [&](Units& out, const MatrixXf& to, int gate, const MatrixXf& from, const Units& in) {
        factors.noalias() = from.transpose() * in;
        factors.array() *= gates.middleRows(gate * s.factors, s.factors).array();
        out.noalias() = to * factors;
    };
    const auto frame = [&] {
        if (s.context > 0) gates.noalias() = gating * context;
        if (s.is_tied) {
            shared.noalias() = input_a.transpose() * input;
            visible_bias.noalias() = visible_a * shared.cwiseProduct(gates.topRows(s.factors));
            hidden_bias.noalias() = hidden_b * shared.cwiseProduct(gates.middleRows(s.factors, s.factors));
        } else {
            through_factors(visible_bias, visible_a, 0, input_a, input);
            through_factors(hidden_bias, hidden_b, 1, input_b, input);
        }
        visible_bias += gates.middleRows(3 * s.factors, s.visible);
        hidden_bias += gates.bottomRows(s.hidden);
        visible = input.bottomRows(s.visible);
        for (int sweep = 0; sweep < s.sweeps; ++sweep) {
            if (s.is_tied && sweep == 0) {
                hidden.setZero();
            } else {
                through_factors(hidden, hidden_w, 2, visible_w, visible);
            }
            hidden = (1 + (-hidden - hidden_bias).array().exp()).inverse();
            through_factors(visible, visible_w, 2, hidden_w, hidden);
            visible += visible_bias;
        }
        input.topRows(s.input - s.visible) = input.bottomRows(s.input - s.visible).eval();
        input.bottomRows(s.visible) = visible;
        return visible(0, 0);
    };
    frame();  // warms the cache
    return microseconds_each(frames, frame) / s.characters / (s.is_tied ? 2 : 1);
}

double time_fcrbm(const BaselineShape& shape, int frames) {
    return shape.characters == 1 ? time_with<Eigen::VectorXf>(shape, frames) : time_with<MatrixXf>(shape, frames);
}

double gemm_rate(int size) {
    const MatrixXf a = MatrixXf::Random(size, size), b = MatrixXf::Random(size, size);
    MatrixXf product = a * b;
    return 1e-3 * size * size * size / microseconds_each(4, [&] { return product.noalias() = a * b, product(0, 0); });
}

}  // namespace

Baseline SAUNTER_JOIN(baseline_, SAUNTER_BASELINE)() { return {time_fcrbm, gemm_rate}; }

}  // namespace saunter::sdk
