#include "papers/crbm/wake_sleep.hpp"

#include "kernels/kernels.hpp"

namespace saunter::sdk {

WakeSleep::WakeSleep(const LayerShape& shape, int cases)
    : batch(shape, cases),
      down_gradient(shape.hidden, shape.visible),
      visible_slope_(cases, shape.visible),
      hidden_slope_(cases, shape.hidden) {}

double WakeSleep::wake(const CrbmLayer& layer, ConstRows hidden, LayerGradients& gradients) {
    const LayerTerms& terms = batch.terms;
    layer.condition(terms);
    layer.reconstruct(visible_slope_, hidden, terms);
    difference(visible_slope_, visible_slope_, terms.visible);
    gradients.add_visible_bias(layer, visible_slope_, terms);
    core::clear_rows(down_gradient);
    core::add_multiply_transposed(down_gradient, hidden, visible_slope_);
    return sum_of_squares(visible_slope_);
}

void WakeSleep::sleep(const CrbmLayer& layer, ConstRows hidden, core::Random& random, LayerGradients& gradients) {
    const LayerTerms& terms = batch.terms;
    layer.reconstruct(terms.visible, hidden, terms);
    if (layer.shape.binary) core::draw_units(terms.visible, random);
    layer.infer(hidden_slope_, terms.visible, terms);
    difference(hidden_slope_, hidden_slope_, hidden);
    gradients.add_path(layer, core::kVisibleToHidden, terms.visible, hidden_slope_, terms);
    gradients.add_hidden_bias(layer, hidden_slope_, terms);
}

}  // namespace saunter::sdk
