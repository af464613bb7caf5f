#include "papers/crbm/layer_contrast.hpp"

#include "training/descent.hpp"

namespace saunter::sdk {
namespace {

constexpr std::uint64_t kWeightsForTwoThreads = 200000;

LayerTerms rows_of(LayerTerms terms, RowRange range) {
    for (Rows* rows :
         {&terms.past[0], &terms.past[1], &terms.labels, &terms.gates[0], &terms.gates[1], &terms.gates[2],
          &terms.visible_bias, &terms.hidden_bias, &terms.visible, &terms.hidden, &terms.factors, &terms.slices})
        *rows = {(*rows)[range.first].data(), range.count, rows->columns};
    return terms;
}

}  // namespace

LayerContrast::LayerContrast(const LayerShape& shape, int cases, bool probabilities)
    : batch(shape, cases),
      drawn(cases, shape.hidden),
      reconstruction(cases, shape.visible),
      inferred(drawn),
      activity(1, shape.hidden),
      probabilities_(probabilities),
      hidden_slope_(drawn),
      bias_slope_(drawn),
      visible_slope_(reconstruction),
      threads_(shape.weight_count() >= kWeightsForTwoThreads ? std::make_unique<TwoThreads>() : nullptr) {
    std::fill_n(activity[0].begin(), shape.hidden, kSparsityTarget);
}

void LayerContrast::run_halves(const std::function<void(int half)>& job) {
    if (threads_) return threads_->run(job);
    job(0), job(1);
}

void LayerContrast::run_chain(const CrbmLayer& layer, int steps, RowRange rows, core::Random& random) {
    const LayerTerms data = rows_of(batch.terms, rows);
    // These rows take the numbers that they would take in a draw for the whole batch.
    const int draws_per_row = data.hidden.stride() / core::kUnitsPerDraw;
    const auto draw = [&](Matrix& units) {
        random.skip(rows.first * draws_per_row);
        core::draw_units(units[rows], random);
        random.skip((units.rows() - rows.first - rows.count) * draws_per_row);
    };
    layer.condition(data);
    layer.infer(data.hidden, data.visible, data);
    core::copy_rows(drawn[rows], data.hidden);
    draw(drawn);
    for (int step = 0; step < steps; ++step) {
        if (step > 0) draw(inferred);
        layer.reconstruct(reconstruction[rows], (step == 0 ? drawn : inferred)[rows], data);
        layer.infer(inferred[rows], reconstruction[rows], data);
    }
    if (probabilities_) core::copy_rows(drawn[rows], data.hidden);
}

double LayerContrast::add_gradients(const CrbmLayer& layer, int steps, float sparsity, core::Random& random,
                                    LayerGradients& gradients) {
    const LayerTerms& data = batch.terms;
    const int cases = data.hidden.rows;
    const int split = (cases + 1) / 2;
    core::Random other = random;
    run_halves([&](int half) {
        run_chain(layer, steps, half == 0 ? RowRange{0, split} : RowRange{split, cases - split},
                  half == 0 ? random : other);
    });

    core::clear_rows(hidden_slope_);
    if (sparsity > 0) {
        // The slope of the cross-entropy between the running mean and the target, through each unit's logistic.
        const auto mean = activity[0];
        for (float& unit : mean) unit *= 0.9F;
        for (int row = 0; row < cases; ++row)
            add_scaled(activity, {data.hidden[row].data(), 1, data.hidden.columns}, 0.1F / static_cast<float>(cases));
        std::vector<float> pull(mean.size());
        for (size_t j = 0; j < mean.size(); ++j)
            pull[j] = sparsity * (mean[j] - kSparsityTarget) / std::max(mean[j] * (1 - mean[j]), 1e-3F);
        for (int row = 0; row < cases; ++row) {
            std::transform(pull.begin(), pull.end(), data.hidden[row].begin(), hidden_slope_[row].begin(),
                           [](float slope, float p) { return slope * p * (1 - p); });
        }
    }
    add_scaled(hidden_slope_, drawn, -1);
    core::copy_rows(bias_slope_, hidden_slope_);
    add_scaled(bias_slope_, inferred);
    difference(visible_slope_, reconstruction, data.visible);
    // A sliced layer's paths all spread their input into one buffer, so they cannot run at once.
    const int directed_half = layer.shape.is_sliced() ? 0 : 1;
    run_halves([&](int half) {
        if (half == 0) {
            gradients.add_path(layer, core::kVisibleToHidden, data.visible, hidden_slope_, data);
            gradients.add_path(layer, core::kVisibleToHidden, reconstruction, inferred, data);
        }
        if (half == directed_half) {
            gradients.add_hidden_bias(layer, bias_slope_, data);
            gradients.add_visible_bias(layer, visible_slope_, data);
        }
    });
    return sum_of_squares(visible_slope_);
}

}  // namespace saunter::sdk
