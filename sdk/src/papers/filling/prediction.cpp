#include "papers/filling/prediction.hpp"

#include "model/generator.hpp"
#include "networks/papers/crbm_stack.hpp"
#include "papers/crbm/free_energy.hpp"

namespace saunter::sdk {
namespace {

const core::CrbmStack* single_layer(const core::ModelData& model) {
    const auto* stack = dynamic_cast<const core::CrbmStack*>(model.network.get());
    return stack != nullptr && stack->layers.size() == 1 ? stack : nullptr;
}

}  // namespace

Matrix continued_frames(const core::ModelData& model, const Matrix& frames, int known, int steps,
                        std::span<const float> style_weights) {
    Matrix result(known + steps, frames.columns());
    core::copy_rows(result[core::RowRange{0, known}], frames[core::RowRange{0, known}]);
    if (const core::CrbmStack* stack = single_layer(model)) {
        Matrix labels(1, stack->style_labels.columns());
        stack->write_labels(stack->blends_styles() ? style_weights : std::span<const float>(), {}, labels[0]);
        int t = known;
        for (const Matrix& frame : predict_frames(stack->layers[0], frames, {&known, 1}, labels, steps))
            core::copy_rows(result[core::RowRange{t++}], frame);
        return result;
    }
    Signal history(model.shape().past_size());
    for (int t = known - model.order; t < known; ++t) core::push_frame(history, frames[t]);
    core::Generator generator(*model.network, model.shape());
    generator.set_history(history, style_weights);
    core::Random random(1);
    for (int t = known; t < result.rows(); ++t) {
        const auto frame = generator.step(style_weights, {}, {.sweeps = model.sampling.sweeps}, random);
        std::copy(frame.begin(), frame.end(), result[t].begin());
    }
    return result;
}

std::vector<double> frame_scores(const core::ModelData& model, const Matrix& frames, int first,
                                 std::span<const float> style_weights) {
    const core::CrbmStack* stack = single_layer(model);
    if (stack == nullptr) return {};
    const CrbmLayer& layer = stack->layers[0];
    LayerBatch batch(layer.shape, 1);
    stack->write_labels(stack->blends_styles() ? style_weights : std::span<const float>(), {}, batch.terms.labels[0]);
    core::Random unused(0);
    return tabulate(std::max(frames.rows() - first, 0), [&](int i) {
        batch.load_past(0, frames, first + i, 0, unused);
        core::copy_rows(batch.terms.visible, frames[core::RowRange{first + i}]);
        layer.condition(batch.terms);
        return free_energies(layer, batch.terms)[0];
    });
}

}  // namespace saunter::sdk
