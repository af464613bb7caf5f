#include <doctest/doctest.h>

#include "papers/crbm/free_energy.hpp"
#include "plain_layer.hpp"
#include "support/gradient_check.hpp"

namespace saunter::test {

TEST_CASE("a layer's conditionals and free energy match enumeration, in every form") {
    core::Random random(1);
    for (const core::LayerShape& shape : kLayerForms) {
        CAPTURE(&shape - kLayerForms.data());
        const core::CrbmLayer layer = random_layer(shape, random);
        const sdk::LayerBatch batch(shape, 2);
        const core::LayerTerms& terms = batch.terms;
        randomise_cases(terms, random);
        layer.condition(terms);
        const PlainCase plain{layer, terms, 1};

        const Values v = values_of(terms.visible[1]);
        const Enumerated hidden = enumerate(shape.hidden, [&](const Values& h) { return plain.energy(v, h); });
        if (!shape.binary) CHECK(sdk::free_energies(layer, terms)[1] == doctest::Approx(-std::log(hidden.total)));
        layer.infer(terms.hidden, terms.visible, terms);
        for (int j = 0; j < shape.hidden; ++j) CHECK(terms.hidden[1][j] == doctest::Approx(hidden.means[j]));

        core::draw_units(terms.hidden, random);
        const Values h = values_of(terms.hidden[1]);
        layer.reconstruct(terms.visible, terms.hidden, terms);
        Values means = enumerate(shape.visible, [&](const Values& units) { return plain.energy(units, h); }).means;
        for (int i = 0; i < shape.visible; ++i) {
            if (!shape.binary) {
                // A Gaussian unit's mean, by quadrature.
                double total = means[i] = 0;
                Values units = v;
                for (int k = -32; k <= 32; ++k) {
                    units[i] = k / 2.0;
                    const double odds = std::exp(-plain.energy(units, h));
                    total += odds, means[i] += odds * units[i];
                }
                means[i] /= total;
            }
            CHECK(terms.visible[1][i] == doctest::Approx(means[i]).epsilon(1e-4));
        }
    }
}

TEST_CASE("units are drawn at their probabilities, and apart from their neighbours") {
    core::Random random(2);
    std::array<int, 5> counts{};
    for (int trial = 0; trial < 4000; ++trial) {
        core::Matrix units(1, 4);
        units[0][1] = 0.2F, units[0][2] = 0.5F, units[0][3] = 1;
        core::draw_units(units, random);
        for (int j = 0; j < 4; ++j) counts[j] += static_cast<int>(units[0][j]);
        counts[4] += static_cast<int>(units[0][1] * units[0][2]);
    }
    CHECK(counts[0] == 0);
    CHECK(std::abs(counts[1] - 800) < 90);
    CHECK(std::abs(counts[2] - 2000) < 110);
    CHECK(counts[3] == 4000);
    CHECK(std::abs(counts[4] - 400) < 70);
}

TEST_CASE("the free energy's slope matches finite differences, and conjugate gradients find a minimum") {
    core::Random random(3);
    for (const core::LayerShape& shape : std::span(kLayerForms).first(5)) {
        CAPTURE(&shape - kLayerForms.data());
        const core::CrbmLayer layer = random_layer(shape, random);
        const sdk::LayerBatch batch(shape, 3);
        const core::LayerTerms& terms = batch.terms;
        randomise_cases(terms, random);
        layer.condition(terms);
        core::Matrix visible(3, shape.visible), slope(visible);
        core::copy_rows(visible, terms.visible);
        const auto total = [&] {
            core::copy_rows(terms.visible, visible);
            const auto energies = sdk::free_energies(layer, terms);
            return std::accumulate(energies.begin(), energies.end(), 0.0);
        };
        sdk::free_energy_slope(layer, terms, slope);
        check_gradient(visible, slope, 1e-2F, 2e-3, total);

        const double start = total();
        sdk::minimise_free_energy(layer, terms);
        core::copy_rows(visible, terms.visible);
        const double least = total();
        CHECK(least < start);
        for (int trial = 0; trial < 20; ++trial) {
            const core::Matrix best = visible;
            sdk::add_scaled(visible, random_matrix(3, shape.visible, random), 0.02F);
            CHECK(total() > least);
            visible = best;
        }
    }
}

}  // namespace saunter::test
