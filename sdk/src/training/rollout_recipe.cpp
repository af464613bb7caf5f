#include "training/rollout_recipe.hpp"

#include <fmt/core.h>

namespace saunter::sdk {

void RolloutRecipe::tune(Tuning& tuning) {
    tuning.read("rollouts", batches, 0, 100000000);
    tuning.read("rollout-rate", rate, 0.0F, 1.0F);
    tuning.read("rollout-frames", longest, 1, 240);
    tuning.read("disturbance", disturbance, 0.0F, 10.0F);
    tuning.read("fading", fading, 0.0F, 1.0F);
    tuning.read("swing", swing, 0.0F, 100.0F);
    tuning.read("resumed", resumed, 0.0F, 1.0F);
    tuning.read("switching", switching, 0.0F, 1.0F);
    batches = tuning.scaled(batches);
}

std::string RolloutRecipe::summary() const {
    if (batches == 0) return "";
    return fmt::format("; roll-outs {} {} {} {} {} {} {} {}", batches, rate, longest, disturbance, fading, swing,
                       resumed, switching);
}

}  // namespace saunter::sdk
