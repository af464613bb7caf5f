#include "papers/crbm/free_energy.hpp"

#include <numeric>

#include "kernels/kernels.hpp"
#include "training/descent.hpp"

namespace saunter::sdk {
namespace {

constexpr int kMostDirections = 30;
constexpr int kLineSteps = 3;
constexpr float kFlatEnough = 1e-3F;  // the root-mean-square slope a feature

float dot_of(std::span<const float> a, std::span<const float> b) {
    return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0F);
}

Rows row_of(Rows rows, int row) { return {rows[row].data(), 1, rows.columns}; }

/// F is a parabola plus a concave term. Each step goes to the bottom of the parabola plus that term's tangent, which
/// lies above F, so F never rises. The hidden units' input is linear along the line, so no step needs the weights.
void search_line(const CrbmLayer& layer, const LayerTerms& terms, const Matrix& direction) {
    const int rows = direction.rows();
    Matrix drive(rows, layer.shape.hidden), change(drive), units(drive);
    layer.drive_hidden(drive, terms.visible, terms);
    layer.add_forward(core::kVisibleToHidden, change, direction, terms);
    for (int step = 0; step < kLineSteps; ++step) {
        units = drive;
        core::logistic(units);
        for (int row = 0; row < rows; ++row) {
            const auto along = direction[row];
            const float pull = dot_of(units[row], change[row]) + dot_of(along, terms.visible_bias[row]) -
                               dot_of(along, terms.visible[row]);
            const float distance = pull / std::max(dot_of(along, along), 1e-8F);
            add_scaled(row_of(terms.visible, row), direction[RowRange{row}], distance);
            add_scaled(drive[RowRange{row}], change[RowRange{row}], distance);
        }
    }
}

}  // namespace

std::vector<double> free_energies(const CrbmLayer& layer, const LayerTerms& terms) {
    layer.drive_hidden(terms.hidden, terms.visible, terms);
    std::vector<double> energies(terms.visible.rows);
    for (int row = 0; row < terms.visible.rows; ++row) {
        for (int i = 0; i < terms.visible.columns; ++i)
            energies[row] += 0.5 * std::pow(terms.visible[row][i] - terms.visible_bias[row][i], 2);
        for (const double drive : terms.hidden[row])
            energies[row] -= std::max(drive, 0.0) + std::log1p(std::exp(-std::abs(drive)));
    }
    return energies;
}

void free_energy_slope(const CrbmLayer& layer, const LayerTerms& terms, Rows slope) {
    Matrix mean(slope.rows, slope.columns);
    layer.infer(terms.hidden, terms.visible, terms);
    layer.reconstruct(mean, terms.hidden, terms);
    difference(slope, terms.visible, mean);
}

void minimise_free_energy(const CrbmLayer& layer, const LayerTerms& terms) {
    if (layer.shape.hidden == 0) return core::copy_rows(terms.visible, terms.visible_bias);
    Matrix slope(terms.visible.rows, terms.visible.columns), last_slope(slope), direction(slope);
    for (int count = 0; count < kMostDirections; ++count) {
        free_energy_slope(layer, terms, slope);
        if (sum_of_squares(slope) < kFlatEnough * kFlatEnough * static_cast<float>(slope.rows() * slope.columns()))
            return;
        for (int row = 0; row < slope.rows(); ++row) {
            // Polak and Ribiere's rule, starting afresh where it turns negative.
            const auto now = slope[row];
            const float before = dot_of(last_slope[row], last_slope[row]);
            const float keep =
                before > 1e-12F ? std::max(0.0F, (dot_of(now, now) - dot_of(now, last_slope[row])) / before) : 0;
            for (size_t i = 0; i < now.size(); ++i) direction[row][i] = keep * direction[row][i] - now[i];
        }
        search_line(layer, terms, direction);
        std::swap(slope, last_slope);
    }
}

std::vector<Matrix> predict_frames(const CrbmLayer& layer, const Matrix& frames, std::span<const int> starts,
                                   const Matrix& labels, int steps) {
    const int rows = static_cast<int>(starts.size());
    const int order = layer.shape.order();
    const LayerBatch batch(layer.shape, rows);
    core::copy_rows(batch.terms.labels, labels);
    Matrix histories(rows, order * frames.columns());
    for (int row = 0; row < rows; ++row) {
        for (int t = starts[row] - order; t < starts[row]; ++t) core::push_frame(histories[row], frames[t]);
    }
    std::vector<Matrix> predicted(steps, Matrix(rows, frames.columns()));
    for (Matrix& frame : predicted) {
        const auto copy_newest = [&](int row, Rows to) {
            std::copy(histories[row].end() - to.columns, histories[row].end(), to[row].begin());
        };
        for (int row = 0; row < rows; ++row) {
            batch.terms.set_past(row, histories[row]);
            copy_newest(row, batch.terms.visible);
        }
        layer.condition(batch.terms);
        minimise_free_energy(layer, batch.terms);
        for (int row = 0; row < rows; ++row) {
            core::push_frame(histories[row], batch.terms.visible[row]);
            copy_newest(row, frame);
        }
    }
    return predicted;
}

}  // namespace saunter::sdk
