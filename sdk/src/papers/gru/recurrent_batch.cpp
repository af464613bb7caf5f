#include "papers/gru/recurrent_batch.hpp"

#include "kernels/kernels.hpp"

namespace saunter::sdk {

using core::Matrix;
using core::RecurrentWeights;

RecurrentWeights random_recurrent_weights(const core::RecurrentShape& shape, core::Random& random) {
    RecurrentWeights weights(shape);
    for (Matrix& block : std::span(weights.blocks).first(RecurrentWeights::kOutputBias)) {
        for (int row = 0; row < block.rows(); ++row) {
            for (float& weight : block[row])
                weight = random.uniform(-1, 1) / std::sqrt(static_cast<float>(block.rows()));
        }
    }
    return weights;
}

RecurrentBatch::RecurrentBatch(const core::RecurrentShape& shape, int cases, int most_steps)
    : output_weights(shape.outputs, 1),
      shape_(shape),
      cases_(cases),
      input_(most_steps * cases, shape.inputs + shape.contexts),
      context_(most_steps * cases, shape.contexts),
      hidden_((most_steps + 1) * cases, shape.hidden),
      hidden_slope_(cases, shape.hidden),
      kept_slope_(cases, shape.hidden),
      input_slope_(cases, shape.inputs + shape.contexts),
      transposes_(RecurrentWeights(shape).blocks) {
    for (Matrix* each : {&target_, &output_, &output_slope_}) *each = Matrix(most_steps * cases, shape.outputs);
    for (Matrix* each : {&update_, &reset_, &kept_, &candidate_, &update_slope_, &reset_slope_, &candidate_slope_})
        *each = Matrix(most_steps * cases, shape.hidden);
    for (Matrix& block : transposes_) block = Matrix(block.columns(), block.rows());
}

void RecurrentBatch::load(int step, int row, std::span<const float> input, std::span<const float> context,
                          std::span<const float> target) {
    const int at = step * cases_ + row;
    std::copy(context.begin(), context.end(), std::copy(input.begin(), input.end(), input_[at].begin()));
    std::copy(context.begin(), context.end(), context_[at].begin());
    std::copy(target.begin(), target.end(), target_[at].begin());
}

core::RecurrentTerms RecurrentBatch::terms(int step) {
    const core::RowRange now = rows(step);
    return {input_[now], context_[now], hidden_[now],    update_[now],
            reset_[now], kept_[now],    candidate_[now], hidden_[rows(step + 1)]};
}

void RecurrentBatch::run(const RecurrentWeights& weights, int steps, int free_from) {
    steps_ = steps;
    free_from_ = std::max(free_from, 1);
    core::clear_rows(candidate_[rows(0, steps)]);
    for (int step = 0; step < steps; ++step) {
        for (int row = 0; row < cases_ && step >= free_from_; ++row)
            std::copy_n(output(step - 1, row).begin(), shape_.inputs, input_[step * cases_ + row].begin());
        weights.advance(terms(step));
        weights.emit(output_[rows(step)], terms(step));
    }
}

double RecurrentBatch::forward(const RecurrentWeights& weights, int steps, int free_from) {
    run(weights, steps, free_from);
    double loss = 0;
    for (int row = 0; row < steps * cases_; ++row) {
        const float* made = output_[row].data();
        const float* wanted = target_[row].data();
        float* slope = output_slope_[row].data();
        float squares = 0;
#pragma omp simd reduction(+ : squares)
        for (int i = 0; i < shape_.outputs; ++i) {
            slope[i] = output_weights[i] * (made[i] - wanted[i]);
            squares += slope[i] * (made[i] - wanted[i]);
        }
        loss += squares / 2;
    }
    return change_weight > 0 ? loss + add_change_errors() : loss;
}

double RecurrentBatch::add_change_errors() {
    double loss = 0;
    for (int row = cases_; row < steps_ * cases_; ++row) {
        const std::array made{output_[row - cases_].data(), output_[row].data()};
        const std::array wanted{target_[row - cases_].data(), target_[row].data()};
        const std::array slopes{output_slope_[row - cases_].data(), output_slope_[row].data()};
        float squares = 0;
#pragma omp simd reduction(+ : squares)
        for (int i = 0; i < shape_.outputs; ++i) {
            const float error = (made[1][i] - made[0][i]) - (wanted[1][i] - wanted[0][i]);
            const float slope = change_weight * output_weights[i] * error;
            slopes[0][i] -= slope;
            slopes[1][i] += slope;
            squares += slope * error;
        }
        loss += squares / 2;
    }
    return loss;
}

void RecurrentBatch::back_through_cell(int step) {
    const core::RecurrentTerms now = terms(step);
    const core::Rows at_update = update_slope_[rows(step)];
    const core::Rows at_reset = reset_slope_[rows(step)];
    const core::Rows at_candidate = candidate_slope_[rows(step)];
    const size_t count = now.after.padded_size();
    const float* candidate = now.candidate.data;
    float* slope = hidden_slope_.flat().data();
    if (shape_.cell == core::Cell::kTanh) {
#pragma omp simd
        for (size_t i = 0; i < count; ++i) at_candidate.data[i] = slope[i] * (1 - candidate[i] * candidate[i]);
        return core::multiply(hidden_slope_, at_candidate, transposes_[RecurrentWeights::kHiddenToCandidate]);
    }

    const float* before = now.before.data;
    const float* z = now.update.data;
    const float* r = now.reset.data;
#pragma omp simd
    for (size_t i = 0; i < count; ++i) {
        at_candidate.data[i] = slope[i] * z[i] * (1 - candidate[i] * candidate[i]);
        at_update.data[i] = slope[i] * (candidate[i] - before[i]) * z[i] * (1 - z[i]);
    }
    core::multiply(kept_slope_, at_candidate, transposes_[RecurrentWeights::kHiddenToCandidate]);
    const float* at_kept = kept_slope_.flat().data();
#pragma omp simd
    for (size_t i = 0; i < count; ++i) {
        at_reset.data[i] = at_kept[i] * before[i] * r[i] * (1 - r[i]);
        slope[i] = slope[i] * (1 - z[i]) + at_kept[i] * r[i];
    }
    core::add_multiply(hidden_slope_, at_update, transposes_[RecurrentWeights::kHiddenToUpdate]);
    core::add_multiply(hidden_slope_, at_reset, transposes_[RecurrentWeights::kHiddenToReset]);
}

void RecurrentBatch::feed_back_slopes(int step) {
    core::multiply(input_slope_, candidate_slope_[rows(step)], transposes_[RecurrentWeights::kInputToCandidate]);
    if (shape_.cell == core::Cell::kGated) {
        core::add_multiply(input_slope_, update_slope_[rows(step)], transposes_[RecurrentWeights::kInputToUpdate]);
        core::add_multiply(input_slope_, reset_slope_[rows(step)], transposes_[RecurrentWeights::kInputToReset]);
    }
    for (int row = 0; row < cases_; ++row) {
        const auto earlier = output_slope_[(step - 1) * cases_ + row];
        std::transform(earlier.begin(), earlier.end(), input_slope_[row].begin(), earlier.begin(), std::plus());
    }
}

void RecurrentBatch::backward(const RecurrentWeights& weights, float scale, std::span<Matrix> gradients) {
    for (int b = 0; b < RecurrentWeights::kCount; ++b) transposes_[b].assign_transposed(weights.blocks[b]);
    core::clear_rows(hidden_slope_);
    for (int step = steps_ - 1; step >= 0; --step) {
        core::add_multiply(hidden_slope_, output_slope_[rows(step)], transposes_[RecurrentWeights::kHiddenToOutput]);
        back_through_cell(step);
        if (step >= free_from_) feed_back_slopes(step);
    }

    const core::RowRange all = rows(0, steps_);
    const auto gather = [&](RecurrentWeights::Block block, core::ConstRows from, const Matrix& slope) {
        if (gradients[block].rows() == 0) return;
        core::clear_rows(gradients[block]);
        core::add_multiply_transposed(gradients[block], from, slope[all]);
        for (float& value : gradients[block].flat()) value *= scale;
    };
    gather(RecurrentWeights::kInputToUpdate, input_[all], update_slope_);
    gather(RecurrentWeights::kHiddenToUpdate, hidden_[all], update_slope_);
    gather(RecurrentWeights::kInputToReset, input_[all], reset_slope_);
    gather(RecurrentWeights::kHiddenToReset, hidden_[all], reset_slope_);
    gather(RecurrentWeights::kInputToCandidate, input_[all], candidate_slope_);
    gather(RecurrentWeights::kHiddenToCandidate, kept_[all], candidate_slope_);
    gather(RecurrentWeights::kHiddenToOutput, hidden_[rows(1, steps_)], output_slope_);
    gather(RecurrentWeights::kOutputBias, context_[all], output_slope_);
}

}  // namespace saunter::sdk
