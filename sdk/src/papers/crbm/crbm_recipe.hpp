#pragma once

#include "networks/papers/crbm_layer.hpp"
#include "training/rollout_recipe.hpp"

namespace saunter::sdk {

/// The sets of factor weights that the three sub-models can share (section 4.5.2).
enum Tie : unsigned { kTieFeatures = 1, kTiePast = 2, kTieVisible = 4, kTieHidden = 8 };

/// How one of the papers' models is sized and trained. The defaults are section 3.5.2's.
struct CrbmRecipe {
    int fps = 30;
    // A value for each layer, from the bottom. The last one given goes for the rest.
    std::vector<int> hidden{200};
    std::vector<int> order{3};
    std::vector<int> hidden_order;  // `order` if empty
    std::vector<int> batches{112000};

    int factors = 0;
    core::LabelUse labels = core::LabelUse::kNone;
    int style_features = 0;  // between the labels and the factors' gates; with none, the labels gate directly
    unsigned tied = 0;

    bool balanced = false;  // styles are drawn equally often, and not frames
    int cd_steps = 1;
    float rate = 1e-3F;
    float past_rate = 1e-5F;  // of the autoregressive weights, and of R
    bool tapered = false;     // the rates rise from 0 at first, and fall back to it over the second half
    float momentum = 0.9F;
    float decay = 2e-4F;
    float sparsity = 0;
    float history_noise = 0;
    float clip = 0;  // the gradient's largest norm; 0 for no limit

    // The paper leaves these open. The authors' own code has 0.01, five epochs and probabilities.
    float start_spread = 0;      // every weight's deviation at the start; 0 for a choice that suits each block
    int momentum_delay = 0;      // each layer's first batches, which have no momentum
    bool probabilities = false;  // the gradient takes the hidden units' probabilities under the data, not their draws

    int up_down_batches = 0;
    int masked_batches = 0;
    RolloutRecipe rollouts;
    core::Sampling sampling{.gibbs = true, .sweeps = 30};
    bool captured_start = false;  // styles start from captured frames, as in the paper, and the file holds those

    /// Applies the user's settings and effort. Throws std::runtime_error if they do not make a model.
    void tune(Tuning& tuning);
    std::vector<core::LayerShape> shapes(int features, int label_count) const;
    int layer_batches(size_t layer) const { return batches[std::min(layer, batches.size() - 1)]; }
    /// Differs when the recipe does.
    std::string summary() const;
};

CrbmRecipe walk_run_recipe();     // section 3.5.3
CrbmRecipe tuned_recipe();        // the same network, with 3.5.6's noise: better, and sooner
CrbmRecipe styles_recipe();       // 3.5.6, one layer
CrbmRecipe paper_cdbn_recipe();   // 3.5.6, two layers
CrbmRecipe small_cdbn_recipe();   // the same, at a fraction of the cost
CrbmRecipe paper_fcrbm_recipe();  // 4.6.1
CrbmRecipe factored_recipe();     // 4.4
CrbmRecipe gated_recipe();        // 4.6.3
CrbmRecipe filling_recipe();

// Small networks of the papers' three forms, fine-tuned by roll-outs so that they keep walking.
CrbmRecipe stable_crbm_recipe();
CrbmRecipe stable_cdbn_recipe();
CrbmRecipe stable_fcrbm_recipe();

}  // namespace saunter::sdk
