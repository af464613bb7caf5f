#include "papers/crbm/crbm_recipe.hpp"

#include <fmt/format.h>

#include "networks/papers/crbm_stack.hpp"

namespace saunter::sdk {
namespace {

constexpr int kMostBatches = 100000000;
constexpr int kLongestHistory = 64;
constexpr std::uint64_t kMostWeights = 50000000;  // what fits in a model file

void refuse_if(bool is_wrong, const std::string& message) {
    if (is_wrong) throw std::runtime_error("--set: " + message);
}

}  // namespace

void CrbmRecipe::tune(Tuning& tuning) {
    using core::CrbmStack;
    tuning.read("fps", fps, 10, 60);
    tuning.read("hidden", hidden, 1, CrbmStack::kMaxUnits);
    tuning.read("order", order, 1, kLongestHistory);
    tuning.read("hidden-order", hidden_order, 1, kLongestHistory);
    tuning.read("batches", batches, 1, kMostBatches);
    tuning.read("factors", factors, 0, CrbmStack::kMaxUnits);
    tuning.read("labels", labels, {"none", "bias", "gate"});
    tuning.read("style-features", style_features, 0, CrbmStack::kMaxUnits);
    tuning.read_set("tie", tied, {"features", "past", "visible", "hidden"});
    tuning.read("draw", balanced, {"frames", "styles"});
    tuning.read("cd", cd_steps, 1, core::kMaxSweeps);
    tuning.read("rate", rate, 0.0F, 1.0F);
    tuning.read("past-rate", past_rate, 0.0F, 1.0F);
    tuning.read("schedule", tapered, {"constant", "tapered"});
    tuning.read("momentum", momentum, 0.0F, 0.999F);
    tuning.read("decay", decay, 0.0F, 1.0F);
    tuning.read("sparsity", sparsity, 0.0F, 10.0F);
    tuning.read("history-noise", history_noise, 0.0F, 10.0F);
    tuning.read("clip", clip, 0.0F, 1e6F);
    tuning.read("start-spread", start_spread, 0.0F, 10.0F);
    tuning.read("momentum-delay", momentum_delay, 0, kMostBatches);
    tuning.read("statistics", probabilities, {"draws", "probabilities"});
    tuning.read("up-down", up_down_batches, 0, kMostBatches);
    tuning.read("masked", masked_batches, 0, kMostBatches);
    rollouts.tune(tuning);
    tuning.read("sampling", sampling.gibbs, {"mean-field", "gibbs"});
    tuning.read("sweeps", sampling.sweeps, 1, core::kMaxSweeps);
    tuning.read("start", captured_start, {"generated", "captured"});
    tuning.finish();

    const size_t layers = hidden.size();
    refuse_if(layers > CrbmStack::kMaxLayers, fmt::format("give at most {} layers", CrbmStack::kMaxLayers));
    refuse_if(std::max({order.size(), hidden_order.size()}) > layers, "there are more orders than layers in hidden");
    refuse_if(layers == 1 && up_down_batches > 0, "up-down needs two or more layers; give them, or set up-down=0");
    refuse_if(layers > 1 && masked_batches > 0, "masked needs a single layer; give one, or set masked=0");
    refuse_if(masked_batches > 0 && sampling.sweeps > 8, "masked goes through every sweep; set sweeps to at most 8");
    refuse_if(
        rollouts.batches > 0 && (sampling.gibbs || sampling.sweeps > 8 || !balanced),
        "rollouts needs sampling=mean-field, draw=styles and at most 8 sweeps; set those, or use --preset stable");
    refuse_if(factors == 0 && (tied & ~kTieFeatures) != 0, "tie needs factors; set some");
    if (labels == core::LabelUse::kNone) rollouts.switching = 0;  // it could not know of the switch
    for (int& count : batches) count = tuning.scaled(count);
    for (int* count : {&up_down_batches, &masked_batches}) *count = tuning.scaled(*count);
}

std::vector<core::LayerShape> CrbmRecipe::shapes(int features, int label_count) const {
    std::vector<core::LayerShape> result;
    int history = 0;
    std::uint64_t weights = 0;
    for (size_t l = 0; l < hidden.size(); ++l) {
        const auto at = [l](const std::vector<int>& values) { return values[std::min(l, values.size() - 1)]; };
        core::LayerShape shape{l == 0 ? features : hidden[l - 1], hidden[l], at(order),
                               at(hidden_order.empty() ? order : hidden_order)};
        shape.binary = l > 0;
        if (l + 1 == hidden.size()) shape.factors = factors, shape.labels = label_count, shape.label_use = labels;
        history += shape.order();
        weights += shape.weight_count();
        result.push_back(shape);
    }
    refuse_if(history > kLongestHistory, fmt::format("the orders add up to over {}; lower them", kLongestHistory));
    refuse_if(weights > kMostWeights,
              fmt::format("{} weights are past the limit of {}; lower hidden or order", weights, kMostWeights));
    refuse_if((tied & kTiePast) != 0 && result.back().visible_order != result.back().hidden_order,
              "tie=past needs hidden-order to equal order");
    return result;
}

std::string CrbmRecipe::summary() const {
    const std::array<double, 18> numbers{tapered ? 1.0 : 0.0,
                                         balanced ? 1.0 : 0.0,
                                         1.0 * fps,
                                         1.0 * factors,
                                         static_cast<double>(labels),
                                         1.0 * style_features,
                                         1.0 * tied,
                                         1.0 * cd_steps,
                                         rate,
                                         past_rate,
                                         momentum,
                                         decay,
                                         sparsity,
                                         history_noise,
                                         clip,
                                         1.0 * up_down_batches,
                                         1.0 * masked_batches,
                                         1.0 * sampling.sweeps};
    std::string text = fmt::format("{}; {}; {}; {}; {}", fmt::join(hidden, " "), fmt::join(order, " "),
                                   fmt::join(hidden_order, " "), fmt::join(batches, " "), fmt::join(numbers, " "));
    // Settings that are not in use add nothing, so that checkpoints from before they existed still resume.
    if (start_spread > 0 || momentum_delay > 0 || probabilities)
        text += fmt::format("; {} {} {}", start_spread, momentum_delay, probabilities);
    return text + rollouts.summary();
}

CrbmRecipe walk_run_recipe() { return {}; }

CrbmRecipe tuned_recipe() {
    return {.batches = {20000}, .cd_steps = 3, .rate = 3e-3F, .past_rate = 3e-4F, .history_noise = 0.5F};
}

CrbmRecipe styles_recipe() {
    return {.fps = 60,
            .hidden = {1200},
            .order = {12},
            .batches = {60000},
            .labels = core::LabelUse::kBias,
            .balanced = true,
            .cd_steps = 10,
            .sparsity = 0.1F,
            .history_noise = 1};
}

CrbmRecipe paper_cdbn_recipe() {
    CrbmRecipe recipe = styles_recipe();
    recipe.hidden = {600, 600};
    recipe.batches = {90000, 36000};
    return recipe;
}

CrbmRecipe small_cdbn_recipe() {
    CrbmRecipe recipe = styles_recipe();
    recipe.fps = 30;
    recipe.hidden = {200, 200};
    recipe.order = {6, 3};
    recipe.batches = {10000, 6000};
    recipe.cd_steps = 5;
    recipe.rate = 1e-2F;
    recipe.past_rate = 1e-4F;
    recipe.tapered = true;
    recipe.up_down_batches = 1000;
    return recipe;
}

CrbmRecipe paper_fcrbm_recipe() {
    CrbmRecipe recipe = styles_recipe();
    recipe.hidden = {600};
    recipe.batches = {150000};
    recipe.factors = 200;
    recipe.labels = core::LabelUse::kGate;
    recipe.style_features = 100;
    recipe.tied = kTieFeatures;
    recipe.rate = 1e-2F;
    recipe.past_rate = 1e-3F;
    recipe.clip = 5;  // not in the paper, but without it these rates diverge after some 50 epochs
    return recipe;
}

CrbmRecipe factored_recipe() {
    return {.hidden = {600},
            .order = {6},
            .batches = {5000},
            .factors = 60,
            .rate = 3e-3F,
            .past_rate = 1e-3F,
            .history_noise = 0.3F};
}

CrbmRecipe gated_recipe() {
    // Each slice of the weights sees only its own style's share of a batch, so the rates are higher.
    return {.order = {6},
            .batches = {5000},
            .labels = core::LabelUse::kGate,
            .rate = 1e-2F,
            .past_rate = 3e-3F,
            .history_noise = 0.3F};
}

CrbmRecipe filling_recipe() { return {.batches = {2500}, .masked_batches = 1500, .sampling = {.sweeps = 3}}; }

CrbmRecipe stable_crbm_recipe() {
    return {.hidden = {256},
            .order = {4},
            .batches = {1000},
            .labels = core::LabelUse::kBias,
            .balanced = true,
            .cd_steps = 3,
            .rate = 3e-3F,
            .past_rate = 3e-4F,
            .history_noise = 1,
            .rollouts = {.batches = 5000},
            .sampling = {}};
}

CrbmRecipe stable_cdbn_recipe() {
    CrbmRecipe recipe = stable_crbm_recipe();
    recipe.hidden = {96, 192};
    recipe.order = {3, 2};
    recipe.rate = 1e-2F;
    recipe.past_rate = 1e-4F;
    recipe.rollouts.rate = 6e-3F;
    // With shorter runs, or more resumed ones, it loops on a style's quickest strides and leaves out its pauses.
    recipe.rollouts.batches = 7000;
    recipe.rollouts.longest = 40;
    recipe.rollouts.resumed = 0.1F;
    return recipe;
}

CrbmRecipe stable_fcrbm_recipe() {
    CrbmRecipe recipe = stable_crbm_recipe();
    recipe.hidden = {160};
    recipe.factors = 96;
    recipe.labels = core::LabelUse::kGate;
    recipe.tied = kTieFeatures;
    recipe.clip = 5;
    return recipe;
}

}  // namespace saunter::sdk
