#include "crbm/layer_contrast.hpp"

#include "training/backprop.hpp"

namespace saunter::sdk {

LayerContrast::LayerContrast(const LayerShape& shape, int cases)
    : batch(shape, cases),
      drawn(cases, shape.hidden),
      reconstruction(cases, shape.visible),
      inferred(drawn),
      activity(1, shape.hidden),
      hidden_slope_(drawn),
      visible_slope_(reconstruction) {
    std::fill_n(activity[0].begin(), shape.hidden, kSparsityTarget);
}

double LayerContrast::add_gradients(const CrbmLayer& layer, int steps, float sparsity, core::Random& random,
                                    LayerGradients& gradients) {
    const LayerTerms& data = batch.terms;
    layer.condition(data);
    layer.infer(data.hidden, data.visible, data);
    core::copy_rows(drawn, data.hidden);
    core::draw_units(drawn, random);
    for (int step = 0; step < steps; ++step) {
        if (step > 0) core::draw_units(inferred, random);
        layer.reconstruct(reconstruction, step == 0 ? drawn : inferred, data);
        layer.infer(inferred, reconstruction, data);
    }

    core::clear_rows(hidden_slope_);
    if (sparsity > 0) {
        // The slope of the cross-entropy between the running mean and the target, through each unit's logistic.
        const int cases = data.hidden.rows;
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
    gradients.add_path(layer, core::kVisibleToHidden, data.visible, hidden_slope_, data);
    gradients.add_path(layer, core::kVisibleToHidden, reconstruction, inferred, data);
    add_scaled(hidden_slope_, inferred);
    gradients.add_hidden_bias(layer, hidden_slope_, data);
    difference(visible_slope_, reconstruction, data.visible);
    gradients.add_visible_bias(layer, visible_slope_, data);
    return sum_of_squares(visible_slope_);
}

}  // namespace saunter::sdk
