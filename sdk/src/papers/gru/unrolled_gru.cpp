#include "papers/gru/unrolled_gru.hpp"

namespace saunter::sdk {

std::vector<Matrix*> UnrolledGru::weights() {
    return tabulate(core::RecurrentWeights::kCount, [&](int b) { return &weights_.blocks[b]; });
}

void UnrolledGru::forward(const Rollouts& runs, Matrix& memory, bool resumes) {
    priming_ = resumes ? 0 : runs.order - 1;
    const int steps = priming_ + runs.length;
    const int first_shown = runs.order - 1 - priming_;
    Signal context(weights_.shape.contexts);
    for (int row = 0; row < runs.cases(); ++row) {
        data_.write_context(runs.starts[row], context);
        // Past the history, run() replaces these inputs with its outputs.
        for (int step = 0; step < steps; ++step)
            batch_.load(step, row, runs.frames[(first_shown + step) * runs.cases() + row], context, {});
    }
    if (!resumes) core::clear_rows(memory);
    core::copy_rows(batch_.hidden_before(0), memory);
    batch_.run(weights_, steps, priming_ + 1);
    core::copy_rows(runs.frames[runs.rows(runs.order, runs.length)], batch_.outputs(priming_, runs.length));
    core::copy_rows(memory, batch_.hidden_before(steps));
}

void UnrolledGru::backward(const Rollouts& runs, std::span<Matrix> gradients) {
    core::clear_rows(batch_.output_slopes(0, priming_));
    core::copy_rows(batch_.output_slopes(priming_, runs.length), runs.gradients[runs.rows(runs.order, runs.length)]);
    batch_.backward(weights_, 1, gradients);
}

}  // namespace saunter::sdk
