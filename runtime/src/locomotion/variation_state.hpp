#pragma once

#include "model/model.hpp"
#include "model/slow_noise.hpp"
#include "pose/eased.hpp"

namespace saunter::core {

/// Runs each style's VariationModel, and blends them.
class VariationState {
public:
    /// A style's states in this quarter and the next.
    struct Pair {
        std::uint8_t from = 0;
        std::uint8_t to = 0;
    };

    /// `states` has one for each style, and starts at zero.
    VariationState(const ModelData& model, std::span<Pair> states) : model_(&model), states_(states) {}

    void restart(std::span<const StyleShare> styles, Random& random);
    /// `phase` is the gait's, and `cadence` its rate, or 0 for no gait. `amount` scales the result.
    void advance(std::span<const StyleShare> styles, float phase, float cadence, float amount, float dt,
                 Random& random);

    Variation units() const;
    /// Multiplies the cadence.
    float tempo() const { return exponential(values_.back().value()); }

    void transfer(auto& archive) {
        if (model_->control_count == 0) return;
        const int quarter = archive.within(quarter_, 0, VariationModel::kQuarters - 1);
        for (size_t s = 0; s < states_.size(); ++s) {
            const auto& states = model_->styles[s].variation.quarters[quarter];
            const auto state = [&](std::uint8_t& saved, size_t count) {
                int number = saved;
                archive.within(
                    number, 0,
                    model_->has_named_controls() ? VariationModel::kMaxStates - 1 : static_cast<int>(count) - 1);
                if (archive.restores()) saved = static_cast<std::uint8_t>(number);
            };
            state(states_[s].from, states.size());
            state(states_[s].to, states[0].next.size());
        }
        archive.within(idle_phase_, 0.0F, 1.0F);
        archive(noise_);
        for (Eased& unit : std::span(values_).first(kVariationUnits)) archive(unit);
        values_.back().transfer(archive, -kMostLogTempo, kMostLogTempo);
    }

private:
    static constexpr float kMostLogTempo = 2.1F;  // the file allows 1, and the variation setting doubles it

    void each_running(std::span<const StyleShare> styles, const auto& visit);
    void enter_next_quarter(std::span<const StyleShare> styles, Random& random);

    const ModelData* model_;
    std::span<Pair> states_;
    int quarter_ = 0;
    float idle_phase_ = 0;
    SlowNoise<kVariationUnits> noise_;
    std::array<Eased, kVariationUnits + 1> values_;  // the units, then the tempo's logarithm
};

}  // namespace saunter::core
