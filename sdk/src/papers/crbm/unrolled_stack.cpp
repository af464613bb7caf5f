#include "papers/crbm/unrolled_stack.hpp"

#include "kernels/kernels.hpp"
#include "training/descent.hpp"

namespace saunter::sdk {
namespace {

/// Turns the slope at logistic units into that at their input.
void back_through_logistic(Rows slope, ConstRows units) {
#pragma omp simd
    for (size_t i = 0; i < slope.padded_size(); ++i) slope.data[i] *= units.data[i] * (1 - units.data[i]);
}

}  // namespace

UnrolledStack::Level::Level(const LayerShape& shape, int cases, int steps, int first)
    : first_inferred(first),
      batch(shape, cases),
      units(steps * cases, shape.visible),
      slopes(units),
      gradients(shape, cases),
      past_slopes{Matrix(cases, shape.inputs(core::kPastToVisible)), Matrix(cases, shape.inputs(core::kPastToHidden))} {
}

UnrolledStack::UnrolledStack(core::CrbmStack& stack, const Matrix& labels, const LayerDescent* top, int cases,
                             int longest, int sweeps)
    : stack_(stack), labels_(labels), top_(top) {
    const int steps = stack.order() + longest;
    int history = 0;
    for (const CrbmLayer& layer : stack.layers) {
        history += layer.shape.order();
        levels_.emplace_back(layer.shape, cases, steps, history);
    }
    const LayerShape& shape = stack.layers.back().shape;
    hidden_.assign(sweeps, Matrix(steps * cases, shape.hidden));
    between_.assign(sweeps - 1, levels_.back().units);
    visible_slope_ = visible_bias_slope_ = Matrix(cases, shape.visible);
    hidden_slope_ = hidden_bias_slope_ = Matrix(cases, shape.hidden);
}

std::vector<Matrix*> UnrolledStack::weights() {
    std::vector<Matrix*> all;
    for (CrbmLayer& layer : stack_.layers) {
        for (Matrix& block : layer.weights) all.push_back(&block);
    }
    for (size_t l = 0; l + 1 < levels_.size(); ++l) all.push_back(&stack_.layers[l].down.in);
    return all;
}

void UnrolledStack::refresh() {
    if (top_ != nullptr) top_->share();
    stack_.layers.back().tie_down();
}

const LayerTerms& UnrolledStack::load_past(const Rollouts& runs, size_t layer, int step) {
    const Level& level = levels_[layer];
    const int width = level.units.columns();
    for (const Rows& past : level.batch.terms.past) {
        const int count = past.columns / width;
        for (int k = 0; k < count; ++k) {
            const ConstRows units = level.units[runs.rows(step - count + k)];
            for (int row = 0; row < units.rows; ++row) std::copy_n(units[row].begin(), width, &past[row][k * width]);
        }
    }
    return level.batch.terms;
}

void UnrolledStack::back_through_bias(const Rollouts& runs, size_t layer, int step, int path, ConstRows slope) {
    Level& level = levels_[layer];
    const CrbmLayer& weights = stack_.layers[layer];
    if (path == core::kPastToVisible) {
        level.gradients.add_visible_bias(weights, slope, level.batch.terms);
    } else {
        level.gradients.add_hidden_bias(weights, slope, level.batch.terms);
    }
    if (layer == 0 && step <= runs.order) return;  // its whole past was given

    Matrix& past = level.past_slopes[path];
    core::clear_rows(past);
    level.gradients.add_past_slope(weights, path, past, slope, level.batch.terms);
    const int width = level.units.columns();
    const int count = past.columns() / width;
    for (int k = 0; k < count; ++k) {
        const Rows to = level.slopes[runs.rows(step - count + k)];
        for (int row = 0; row < to.rows; ++row)
            std::transform(to[row].begin(), to[row].end(), &past[row][k * width], to[row].begin(), std::plus<>());
    }
}

void UnrolledStack::exchange_memory(const Rollouts& runs, int step, Matrix& memory, bool to_memory) {
    for (int row = 0; row < runs.cases(); ++row) {
        float* kept = memory[row].data();
        for (size_t l = 1; l < levels_.size(); ++l) {
            for (int t = step - stack_.layers[l].shape.order(); t < step; ++t) {
                const std::span<float> units = levels_[l].units[t * runs.cases() + row];
                std::copy_n(to_memory ? units.data() : kept, units.size(), to_memory ? kept : units.data());
                kept += units.size();
            }
        }
    }
}

Rows UnrolledStack::before_sweep(const Rollouts& runs, int step, size_t sweep) {
    if (sweep == 0) return levels_.back().units[runs.rows(step - 1)];
    return (sweep == hidden_.size() ? levels_.back().units : between_[sweep - 1])[runs.rows(step)];
}

void UnrolledStack::recognise(const Rollouts& runs) {
    for (size_t l = 0; l + 1 < levels_.size(); ++l) {
        for (int t = levels_[l].first_inferred; t < runs.order; ++t) {
            const LayerTerms& terms = load_past(runs, l, t);
            stack_.layers[l].condition(terms);
            stack_.layers[l].infer(levels_[l + 1].units[runs.rows(t)], levels_[l].units[runs.rows(t)], terms);
        }
    }
}

void UnrolledStack::generate(const Rollouts& runs, int step) {
    const RowRange now = runs.rows(step);
    const CrbmLayer& top = stack_.layers.back();
    const LayerTerms& top_terms = load_past(runs, levels_.size() - 1, step);
    top.condition(top_terms);
    for (size_t sweep = 0; sweep < hidden_.size(); ++sweep) {
        top.infer(hidden_[sweep][now], before_sweep(runs, step, sweep), top_terms);
        top.reconstruct(before_sweep(runs, step, sweep + 1), hidden_[sweep][now], top_terms);
    }
    for (size_t l = levels_.size() - 1; l-- > 0;) {
        const LayerTerms& terms = load_past(runs, l, step);
        stack_.layers[l].condition(terms);
        stack_.layers[l].reconstruct(levels_[l].units[now], levels_[l + 1].units[now], terms);
    }
}

void UnrolledStack::forward(const Rollouts& runs, Matrix& memory, bool resumes) {
    resumed_ = resumes;
    const Rows labels = levels_.back().batch.terms.labels;
    for (int row = 0; row < runs.cases(); ++row)
        std::copy_n(labels_[runs.starts[row]].begin(), labels.columns, labels[row].begin());
    const RowRange history = runs.rows(0, runs.order);
    core::copy_rows(levels_[0].units[history], runs.frames[history]);
    resumes ? exchange_memory(runs, runs.order, memory, false) : recognise(runs);

    for (int t = runs.order; t < runs.end(); ++t) generate(runs, t);
    const RowRange made = runs.rows(runs.order, runs.length);
    core::copy_rows(runs.frames[made], levels_[0].units[made]);
    exchange_memory(runs, runs.end(), memory, true);
}

void UnrolledStack::back_through_top(const Rollouts& runs, int step) {
    const size_t layer = levels_.size() - 1;
    const CrbmLayer& top = stack_.layers[layer];
    Level& level = levels_[layer];
    const LayerTerms& terms = load_past(runs, layer, step);
    core::copy_rows(visible_slope_, level.slopes[runs.rows(step)]);
    core::clear_rows(visible_bias_slope_), core::clear_rows(hidden_bias_slope_);
    for (size_t sweep = hidden_.size(); sweep-- > 0;) {
        const ConstRows hidden = hidden_[sweep][runs.rows(step)];
        if (top.shape.binary) back_through_logistic(visible_slope_, before_sweep(runs, step, sweep + 1));
        add_scaled(visible_bias_slope_, visible_slope_);
        level.gradients.add_path(top, core::kVisibleToHidden, visible_slope_, hidden, terms);

        core::clear_rows(hidden_slope_);
        top.add_forward(core::kVisibleToHidden, hidden_slope_, visible_slope_, terms);
        back_through_logistic(hidden_slope_, hidden);
        add_scaled(hidden_bias_slope_, hidden_slope_);
        level.gradients.add_path(top, core::kVisibleToHidden, before_sweep(runs, step, sweep), hidden_slope_, terms);

        core::clear_rows(visible_slope_);
        top.add_backward(core::kVisibleToHidden, top.down, visible_slope_, hidden_slope_, terms);
    }
    add_scaled(level.slopes[runs.rows(step - 1)], visible_slope_);
    back_through_bias(runs, layer, step, core::kPastToVisible, visible_bias_slope_);
    back_through_bias(runs, layer, step, core::kPastToHidden, hidden_bias_slope_);
}

void UnrolledStack::back_through_recognition(const Rollouts& runs) {
    for (size_t l = levels_.size() - 1; l-- > 0;) {
        const CrbmLayer& layer = stack_.layers[l];
        Level& level = levels_[l];
        core::ReversedPath reversed;
        reversed.assign(layer.shape, layer.weights, core::kVisibleToHidden);
        for (int t = level.first_inferred; t < runs.order; ++t) {
            const RowRange now = runs.rows(t);
            const LayerTerms& terms = load_past(runs, l, t);
            const Rows slope = levels_[l + 1].slopes[now];
            back_through_logistic(slope, levels_[l + 1].units[now]);
            level.gradients.add_path(layer, core::kVisibleToHidden, level.units[now], slope, terms);
            layer.add_backward(core::kVisibleToHidden, reversed, level.slopes[now], slope, terms);
            back_through_bias(runs, l, t, core::kPastToHidden, slope);
        }
    }
}

void UnrolledStack::backward(const Rollouts& runs, std::span<Matrix> gradients) {
    const size_t top = levels_.size() - 1;
    const RowRange made = runs.rows(runs.order, runs.length);
    for (size_t l = 0; l <= top; ++l) {
        levels_[l].gradients.start(stack_.layers[l], true);
        core::clear_rows(levels_[l].slopes[runs.rows(0, runs.end())]);
    }
    core::copy_rows(levels_[0].slopes[made], runs.gradients[made]);

    // Generation only flows down, so each layer's whole run can be gone through before that of the layer above.
    for (size_t l = 0; l < top; ++l) {
        const CrbmLayer& layer = stack_.layers[l];
        Level& level = levels_[l];
        for (int t = runs.end() - 1; t >= runs.order; --t) {
            const Rows slope = level.slopes[runs.rows(t)];
            if (layer.shape.binary) back_through_logistic(slope, level.units[runs.rows(t)]);
            load_past(runs, l, t);
            back_through_bias(runs, l, t, core::kPastToVisible, slope);
        }
        Matrix up(layer.shape.visible, layer.shape.hidden);
        up.assign_transposed(layer.down.in);
        core::multiply(levels_[l + 1].slopes[made], level.slopes[made], up);
        Matrix& down_gradient = gradients[levels_.size() * core::kLayerBlockCount + l];
        core::clear_rows(down_gradient);
        core::add_multiply_transposed(down_gradient, levels_[l + 1].units[made], level.slopes[made]);
    }
    for (int t = runs.end() - 1; t >= runs.order; --t) back_through_top(runs, t);
    if (!resumed_) back_through_recognition(runs);

    if (top_ != nullptr) top_->tie(levels_[top].gradients.sums, false);
    auto out = gradients.begin();
    for (Level& level : levels_) out = std::swap_ranges(level.gradients.sums.begin(), level.gradients.sums.end(), out);
}

}  // namespace saunter::sdk
