#pragma once

#include "model/model.hpp"
#include "model/slow_noise.hpp"

namespace saunter::core {

/// Runs each style's VariationModel, and blends them.
class VariationState {
public:
    struct Move {
        int quarter = 0;
        int from = 0;
        int to = 0;
    };

    /// A style's states in this quarter and the next.
    struct Pair {
        int from = 0;
        int to = 0;
    };

    /// `states` has one for each style, and starts at zero.
    VariationState(const ModelData& model, std::span<Pair> states) : model_(&model), states_(states) {}

    void restart(Random& random);
    /// `phase` is the gait's, and `cadence` its rate, or 0 for no gait. `amount` scales the result.
    void advance(std::span<const float> style_weights, float phase, float cadence, float amount, float dt,
                 Random& random);

    Variation units() const;
    Move move(int style) const { return {quarter_, states_[style].from, states_[style].to}; }
    /// Multiplies the cadence.
    float tempo() const { return exponential(values_.back().value()); }

    void transfer(auto& archive) {
        if (model_->control_count == 0) return;
        const int quarter = archive.within(quarter_, 0, VariationModel::kQuarters - 1);
        for (size_t s = 0; s < states_.size(); ++s) {
            const auto& states = model_->styles[s].variation.quarters[quarter];
            archive.within(states_[s].from, 0, static_cast<int>(states.size()) - 1);
            archive.within(states_[s].to, 0, static_cast<int>(states[0].next.size()) - 1);
        }
        archive(idle_phase_, noise_, values_);
    }

private:
    void enter_next_quarter(Random& random);

    const ModelData* model_;
    std::span<Pair> states_;
    int quarter_ = 0;
    float idle_phase_ = 0;
    SlowNoise<kVariationUnits> noise_;
    std::array<Eased, kVariationUnits + 1> values_;  // the units, then the tempo's logarithm
};

}  // namespace saunter::core
