// The papers' energy, written out in doubles with no kernel, and tiny layers of every form to hold against it.
#pragma once

#include <functional>

#include "papers/crbm/layer_gradients.hpp"
#include "training/descent.hpp"

namespace saunter::test {

using Values = std::vector<double>;
inline Values values_of(std::span<const float> row) { return {row.begin(), row.end()}; }

inline const std::vector<core::LayerShape> kLayerForms{
    {3, 4, 2, 3},
    {3, 4, 3, 1, 0, 2, core::LabelUse::kBias},
    {3, 4, 2, 2, 5},
    {3, 4, 2, 1, 0, 2, core::LabelUse::kGate},
    {3, 4, 1, 2, 5, 2, core::LabelUse::kGate},
    {3, 4, 2, 2, 0, 2, core::LabelUse::kBias, true},
};

inline core::CrbmLayer random_layer(const core::LayerShape& shape, core::Random& random) {
    core::CrbmLayer layer(shape);
    for (core::Matrix& block : layer.weights) sdk::randomise(block, 0, 0.4F, random);
    layer.tie_down();
    return layer;
}

inline void randomise_cases(const core::LayerTerms& terms, core::Random& random) {
    for (const core::Rows rows : {terms.past[0], terms.past[1], terms.labels, terms.visible})
        sdk::randomise(rows, 0, 1, random);
}

/// One case of a layer.
struct PlainCase {
    /// The weight between two units: a plain one, or a sum over labels or factors (equations 20 to 23).
    double weight(int path, int from, int to) const {
        const core::LayerShape& shape = layer.shape;
        const core::Matrix& in = layer.weights[core::in_block(path)];
        if (shape.factors == 0 && !shape.is_gated()) return in[from][to];
        double sum = 0;
        for (int l = 0; shape.factors == 0 && l < shape.labels; ++l)
            sum += static_cast<double>(terms.labels[row][l]) * in[l * shape.inputs(path) + from][to];
        for (int f = 0; f < shape.factors; ++f) {
            double gate = shape.is_gated() ? 0 : 1;
            for (int l = 0; shape.is_gated() && l < shape.labels; ++l)
                gate += static_cast<double>(terms.labels[row][l]) * layer.weights[core::gate_block(path)][l][f];
            sum += gate * in[from][f] * layer.weights[core::out_block(path)][f][to];
        }
        return sum;
    }

    double bias(int path, int unit) const {
        double sum = layer.weights[path == core::kPastToVisible ? core::kVisibleOffset : core::kHiddenOffset][0][unit];
        for (int k = 0; k < terms.past[path].columns; ++k) sum += terms.past[path][row][k] * weight(path, k, unit);
        for (int l = 0; path == core::kPastToHidden && l < layer.weights[core::kLabelsToHidden].rows(); ++l)
            sum += static_cast<double>(terms.labels[row][l]) * layer.weights[core::kLabelsToHidden][l][unit];
        return sum;
    }

    /// Equations 16 and 21.
    double energy(const Values& v, const Values& h) const {
        double sum = 0;
        for (int i = 0; i < layer.shape.visible; ++i) {
            const double centre = bias(core::kPastToVisible, i);
            sum += layer.shape.binary ? -v[i] * centre : (v[i] - centre) * (v[i] - centre) / 2;
            for (int j = 0; j < layer.shape.hidden; ++j) sum -= weight(core::kVisibleToHidden, i, j) * v[i] * h[j];
        }
        for (int j = 0; j < layer.shape.hidden; ++j) sum -= bias(core::kPastToHidden, j) * h[j];
        return sum;
    }

    const core::CrbmLayer& layer;
    const core::LayerTerms& terms;
    int row = 0;
};

struct Enumerated {
    double total = 0;  // of exp(-energy)
    Values means;
};

/// Over every setting of `count` binary units.
inline Enumerated enumerate(int count, const std::function<double(const Values&)>& energy) {
    Enumerated result{0, Values(count)};
    for (int bits = 0; bits < 1 << count; ++bits) {
        Values units(count);
        for (int j = 0; j < count; ++j) units[j] = bits >> j & 1;
        const double odds = std::exp(-energy(units));
        result.total += odds;
        for (int j = 0; j < count; ++j) result.means[j] += odds * units[j];
    }
    for (double& mean : result.means) mean /= result.total;
    return result;
}

}  // namespace saunter::test
