#include "realtime/contrastive.hpp"

#include "kernels/kernels.hpp"

namespace saunter::sdk {

using namespace core;

ContrastiveBatch::ContrastiveBatch(const FcrbmShape& shape, int cases)
    : given(shape, cases),
      visible(cases, shape.features),
      all_{0, cases},
      sweep_(shape, cases),
      back_(shape, cases),
      signed_hidden_(cases, shape.hidden) {}

void ContrastiveBatch::load(const Dataset& data, float history_noise, Random& random) {
    const auto style_count = static_cast<int>(data.sequences.size());
    const int controls = given.context.columns() - style_count;
    const int order = (given.input.columns() - controls) / visible.columns();
    for (int row = 0; row < all_.count; ++row) {
        const int first = data.draw(order + 1, random);
        float* input = given.input[row].data();
        for (int t = first; t < first + order; ++t) {
            for (const float value : data.frames[t]) *input++ = value + history_noise * random.normal();
        }
        data.write_context(first + order, given.context[row]);
        std::copy_n(given.context[row].begin() + style_count, controls, input);
        copy_rows(visible[RowRange{row}], data.frames[RowRange{first + order}]);
    }
}

void ContrastiveBatch::condition(const TrainableFcrbm& trainable) {
    given.compute(trainable.network, all_);
    back_.clear(all_);
}

void ContrastiveBatch::infer_hidden(const TrainableFcrbm& trainable, const Matrix& from) {
    sweep_.drive_hidden(trainable.network, given, from, all_);
    logistic(sweep_.hidden);
}

void ContrastiveBatch::add_hidden_terms(const TrainableFcrbm& trainable, const Matrix& v, const Matrix& h, float sign,
                                        Blocks& gradients) {
    for (int row = 0; row < all_.count; ++row) {
        std::transform(h[row].begin(), h[row].end(), signed_hidden_[row].begin(),
                       [sign](float unit) { return sign * unit; });
    }
    add_scaled(back_.hidden_bias, signed_hidden_);
    Factors& from_v = sweep_.from_visible;
    Factors& from_h = sweep_.from_hidden;
    multiply(from_v.open, v, trainable.network.weights[kPairVisible]);
    multiply(from_h.open, signed_hidden_, trainable.network.weights[kPairHidden]);
    product(from_v.gated, from_v.open, given.pair_gate);
    product(from_h.gated, from_h.open, given.pair_gate);
    add_product(back_.pair_gate, from_v.open, from_h.open);
    add_multiply_transposed(gradients[kPairVisible], v, from_h.gated);
    add_multiply_transposed(gradients[kPairHidden], signed_hidden_, from_v.gated);
}

void ContrastiveBatch::add_energy(const TrainableFcrbm& trainable, const Matrix& v, const Matrix& h, float sign,
                                  Blocks& gradients) {
    add_scaled(back_.visible_bias, given.visible_bias, sign);
    add_scaled(back_.visible_bias, v, -sign);
    add_hidden_terms(trainable, v, h, -sign, gradients);
}

void ContrastiveBatch::finish(const TrainableFcrbm& trainable, Blocks& gradients) {
    back_.back_to_factors(trainable, given, all_);
    back_.add_to_weights(given, all_, gradients);
}

double ContrastiveBatch::add_gradients(const TrainableFcrbm& trainable, int sweeps, Random& random, Blocks& gradients) {
    condition(trainable);

    // Appendix B: hidden units are drawn under the data and for each reconstruction, and are probabilities at the end.
    infer_hidden(trainable, visible);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        sweep_.draw_hidden(random, all_);
        if (sweep == 0) add_energy(trainable, visible, sweep_.hidden, 1, gradients);
        sweep_.reconstruct(trainable.network, given, all_);
        infer_hidden(trainable, sweep_.visible);
    }
    add_energy(trainable, sweep_.visible, sweep_.hidden, -1, gradients);
    finish(trainable, gradients);

    add_scaled(sweep_.visible, visible, -1);
    const auto error = sweep_.visible.flat();
    return std::inner_product(error.begin(), error.end(), error.begin(), 0.0);
}

}  // namespace saunter::sdk
