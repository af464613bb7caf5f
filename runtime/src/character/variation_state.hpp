#pragma once

#include "character/slow_noise.hpp"
#include "model/model.hpp"

namespace saunter::core {

/// Runs each style's VariationModel, and blends them.
class VariationState {
public:
    struct Move {
        int quarter = 0;
        int from = 0;
        int to = 0;
    };

    explicit VariationState(const ModelData& model) : model_(&model), states_(model.styles.size()) {}

    void restart(Random& random);
    /// `phase` is the gait's, and `cadence` its rate, or 0 for no gait. `amount` scales the result.
    void advance(std::span<const float> style_weights, float phase, float cadence, float amount, float dt,
                 Random& random);

    Variation units() const;
    Move move(int style) const { return {quarter_, states_[style].from, states_[style].to}; }
    /// Multiplies the cadence.
    float tempo() const { return std::exp(values_.back().value()); }

private:
    struct Pair {
        int from = 0;
        int to = 0;
    };
    void enter_next_quarter(Random& random);

    const ModelData* model_;
    std::vector<Pair> states_;  // for each style: in this quarter and the next
    int quarter_ = 0;
    float idle_phase_ = 0;
    std::array<SlowNoise, kVariationUnits> noise_;
    std::array<Eased, kVariationUnits + 1> values_;  // the units, then the tempo's logarithm
};

}  // namespace saunter::core
