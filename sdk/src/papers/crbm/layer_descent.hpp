#pragma once

#include "papers/crbm/crbm_recipe.hpp"
#include "papers/crbm/layer_gradients.hpp"

namespace saunter::sdk {

/// What changes from one step of a layer's descent to another.
struct StepOptions {
    float pace = 1;           // scales the rates
    bool past_waits = false;  // see LayerDescent::tie
    bool has_momentum = true;
};

/// Starts a layer's weights and moves them with momentum. It holds what only training knows of them: which are tied
/// (section 4.5.2), and the style features R that lie between the labels and the gates (4.5).
class LayerDescent {
public:
    /// The last `descriptors` labels are real-valued.
    LayerDescent(CrbmLayer& layer, const CrbmRecipe& recipe, int descriptors, core::Random& random);

    /// Gives each tied block the sum of its group's gradients. With `past_waits`, the autoregressive path adds nothing
    /// to the weights that it shares with another, so that the hidden units learn first.
    void tie(LayerBlocks& gradients, bool past_waits) const;
    /// Makes the tied weights equal again, after a step by some other rule.
    void share() const;
    /// The chain rule through fold(): the gradients of `features`, in order.
    std::vector<Matrix> feature_gradients(const LayerBlocks& gradients) const;
    /// Sets the gates from `features`.
    void fold();

    /// `gradients` are sums over `cases`, and are used up. The layer's `down` is left as it was.
    void step(LayerBlocks& gradients, int cases, const StepOptions& options = {});
    std::vector<Matrix*> state();

    /// R, then each path's features -> factors. Empty if the labels gate directly, or not at all.
    std::vector<Matrix> features;

private:
    float rate_of(int block) const;

    CrbmLayer& layer_;
    const CrbmRecipe& recipe_;
    unsigned tied_;
    LayerBlocks velocity_;
    std::vector<Matrix> feature_velocity_;
};

}  // namespace saunter::sdk
