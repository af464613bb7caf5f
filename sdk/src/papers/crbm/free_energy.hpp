// Scoring frames, and the model's best guess: sections 3.3.2 and 3.3.3. For a layer with Gaussian visible units.
#pragma once

#include "papers/crbm/layer_gradients.hpp"

namespace saunter::sdk {

// Each takes terms that the layer has conditioned, and works on their visible units.

/// F(v | past), equation 19, for each case. It is -log p(v | past) less a constant that depends on the past.
std::vector<double> free_energies(const CrbmLayer& layer, const LayerTerms& terms);

/// dF/dv: the visible units, less their mean-field reconstruction.
void free_energy_slope(const CrbmLayer& layer, const LayerTerms& terms, Rows slope);

/// Moves the visible units down to a minimum of F, by conjugate gradients.
void minimise_free_energy(const CrbmLayer& layer, const LayerTerms& terms);

/// From the rows of `frames` before each of `starts`, predicts `steps` frames: a matrix for each step, with a row for
/// each start. `labels` has a row for each start.
std::vector<Matrix> predict_frames(const CrbmLayer& layer, const Matrix& frames, std::span<const int> starts,
                                   const Matrix& labels, int steps);

}  // namespace saunter::sdk
