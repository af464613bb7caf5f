#include <doctest/doctest.h>

#include "papers/crbm/layer_contrast.hpp"
#include "papers/crbm/layer_descent.hpp"
#include "papers/crbm/masked_rollout.hpp"
#include "papers/crbm/wake_sleep.hpp"
#include "plain_layer.hpp"
#include "support/gradient_check.hpp"

namespace saunter::test {
namespace {

constexpr int kLayerCases = 3;

void check_layer(core::CrbmLayer& layer, const core::LayerBlocks& gradients, const std::function<double()>& loss) {
    for (int block = 0; block < core::kLayerBlockCount; ++block) {
        CAPTURE(block);
        if (layer.weights[block].rows() > 0) check_gradient(layer.weights[block], gradients[block], 1e-2F, 5e-3, loss);
    }
}

/// A batch of contrastive divergence, and the difference in energy that its gradient is of.
struct Contrasted {
    Contrasted(const core::CrbmLayer& of, float sparsity)
        : layer(of), contrast(of.shape, kLayerCases), gradients(of.shape, kLayerCases) {
        core::Random random(5);
        randomise_cases(contrast.batch.terms, random);
        gradients.start(layer);
        contrast.add_gradients(layer, 2, sparsity, random, gradients);
    }
    double loss() const {
        double sum = 0;
        for (int row = 0; row < kLayerCases; ++row) {
            const PlainCase plain{layer, contrast.batch.terms, row};
            sum += plain.energy(values_of(plain.terms.visible[row]), values_of(contrast.drawn[row])) -
                   plain.energy(values_of(contrast.reconstruction[row]), values_of(contrast.inferred[row]));
        }
        return sum;
    }
    /// Section 3.5.6's cross-entropy of the running mean, times the cases.
    double sparsity_penalty() const {
        Values means(layer.shape.hidden, 0.9 * 0.2);
        for (int row = 0; row < kLayerCases; ++row) {
            const PlainCase plain{layer, contrast.batch.terms, row};
            const Values v = values_of(plain.terms.visible[row]);
            const Values p = enumerate(layer.shape.hidden, [&](const Values& h) { return plain.energy(v, h); }).means;
            for (size_t j = 0; j < p.size(); ++j) means[j] += 0.1 * p[j] / kLayerCases;
        }
        double sum = 0;
        for (const double mean : means) sum -= 0.2 * std::log(mean) + 0.8 * std::log(1 - mean);
        return sum * kLayerCases;
    }

    const core::CrbmLayer& layer;
    sdk::LayerContrast contrast;
    sdk::LayerGradients gradients;
};

double cross_entropy(core::ConstRows wanted, core::ConstRows chances) {
    double sum = 0;
    for (int row = 0; row < wanted.rows; ++row) {
        for (int j = 0; j < wanted.columns; ++j)
            sum -= wanted[row][j] * std::log(chances[row][j]) + (1 - wanted[row][j]) * std::log(1 - chances[row][j]);
    }
    return sum;
}

}  // namespace

TEST_CASE("contrastive divergence and its sparsity term match finite differences, in every form") {
    core::Random random(4);
    for (const core::LayerShape& shape : kLayerForms) {
        CAPTURE(&shape - kLayerForms.data());
        core::CrbmLayer layer = random_layer(shape, random);
        const Contrasted plain(layer, 0);
        check_layer(layer, plain.gradients.sums, [&] { return plain.loss(); });
    }
    // A sparsity of 0.1 is the paper's term, whose running mean takes a tenth of each batch.
    core::CrbmLayer layer = random_layer(kLayerForms[4], random);
    const Contrasted sparse(layer, 10);
    check_layer(layer, sparse.gradients.sums, [&] { return sparse.loss() + 100 * sparse.sparsity_penalty(); });
}

TEST_CASE("shared weights and style features get their whole gradient, and stay shared") {
    const core::LayerShape shape{3, 4, 2, 2, 5, 2, core::LabelUse::kGate};
    const auto in = core::in_block, out = core::out_block, gate = core::gate_block;
    for (const unsigned tied : {0U, 15U}) {
        CAPTURE(tied);
        core::Random random(6);
        core::CrbmLayer layer(shape);
        const sdk::CrbmRecipe recipe{.style_features = 3, .tied = tied, .rate = 0.1F, .past_rate = 0.01F};
        sdk::LayerDescent descent(layer, recipe, 0, random);
        core::LayerBlocks& w = layer.weights;
        const auto share = [&] {
            if (tied != 0) {
                descent.features[1] = descent.features[2] = descent.features[3];
                w[in(0)] = w[in(1)], w[out(1)] = w[out(2)];
                w[out(0)].assign_transposed(w[in(2)]);
            }
            descent.fold();
        };
        Contrasted batch(layer, 0);
        core::LayerBlocks sums = batch.gradients.sums;
        descent.tie(sums, false);
        const auto through_gates = descent.feature_gradients(sums);
        const auto loss = [&] { return share(), batch.loss(); };
        for (const int f : {0, 3}) check_gradient(descent.features[f], through_gates[f], 1e-2F, 5e-3, loss);
        for (const int block : {in(1), in(2), out(2)}) check_gradient(w[block], sums[block], 1e-2F, 5e-3, loss);

        share();
        descent.step(batch.gradients.sums, kLayerCases);
        const core::LayerBlocks stepped = w;
        share();
        for (const int block : {in(0), out(0), out(1), gate(0), gate(1)})
            CHECK(std::equal(w[block].flat().begin(), w[block].flat().end(), stepped[block].flat().begin()));
    }
}

TEST_CASE("the up-down gradients match finite differences") {
    for (const bool binary : {false, true}) {
        CAPTURE(binary);
        core::Random random(7);
        const core::LayerShape shape{.visible = 3, .hidden = 4, .visible_order = 2, .binary = binary};
        core::CrbmLayer layer = random_layer(shape, random);
        sdk::randomise(layer.down.in, 0, 0.4F, random);
        sdk::WakeSleep passes(shape, kLayerCases);
        const core::LayerTerms& terms = passes.batch.terms;
        randomise_cases(terms, random);
        if (binary) core::activate(terms.visible);
        core::Matrix seen(kLayerCases, 3), made(seen), hidden = random_matrix(kLayerCases, 4, random), dreamt = hidden;
        core::copy_rows(seen, terms.visible);
        for (core::Matrix* units : {&hidden, &dreamt}) core::activate(*units), core::draw_units(*units, random);

        sdk::LayerGradients gradients(shape, kLayerCases);
        gradients.start(layer);
        passes.wake(layer, hidden, gradients);
        passes.sleep(layer, dreamt, random, gradients);
        const auto loss = [&] {
            layer.condition(terms);
            layer.infer(terms.hidden, terms.visible, terms);
            layer.reconstruct(made, hidden, terms);
            if (!binary) sdk::difference(made, made, seen);
            return cross_entropy(dreamt, terms.hidden) +
                   (binary ? cross_entropy(seen, made) : sdk::sum_of_squares(made) / 2);
        };
        check_layer(layer, gradients.sums, loss);
        check_gradient(layer.down.in, passes.down_gradient, 1e-2F, 5e-3, loss);
    }
}

TEST_CASE("the masked roll-out's gradient matches finite differences, in every form") {
    core::Random random(8);
    core::ModelData model;
    for (int j = 0; j < 3; ++j) {
        model.skeleton.add("", j == 0 ? -1 : 0, {});
        model.layout.features.push_back({core::rotation_channel(j)});
    }
    const sdk::Dataset data{.frames = random_matrix(20, 3, random), .sequences = {{{0, 20}}}};
    for (const core::LayerShape& shape : std::span(kLayerForms).first(5)) {
        CAPTURE(&shape - kLayerForms.data());
        core::CrbmLayer layer = random_layer(shape, random);
        sdk::MaskedRollout rollout(shape, 6, 4, 2);
        rollout.load(data, random_matrix(20, shape.labels, random), sdk::MaskDrawer(model), 3, random);
        sdk::LayerGradients gradients(shape, 6);
        rollout.forward(layer);
        gradients.start(layer, true);
        rollout.backward(layer, gradients);
        check_layer(layer, gradients.sums, [&] { return layer.tie_down(), rollout.forward(layer); });
    }
}

}  // namespace saunter::test
