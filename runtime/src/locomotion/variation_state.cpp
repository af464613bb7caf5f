#include "locomotion/variation_state.hpp"

namespace saunter::core {
namespace {

constexpr int kQuarters = VariationModel::kQuarters;
constexpr float kRoundingLag = 0.08F;  // seconds: rounds the corner at each state

int draw(const std::vector<float>& chances, Random& random) {
    float left = random.uniform();
    int choice = 0;
    while (choice + 1 < static_cast<int>(chances.size()) && (left -= chances[choice]) >= 0) ++choice;
    return choice;
}

/// A chain that has just come into use may have stopped in another quarter, which had more states.
const VariationModel::State& state_of(const VariationModel& chain, int quarter, size_t state) {
    const auto& states = chain.quarters[quarter % kQuarters];
    return states[min(state, states.size() - 1)];
}

}  // namespace

/// Format 1 runs every style's chain, and its motion depends on those draws. Later models run only those in use.
void VariationState::each_running(std::span<const StyleShare> styles, const auto& visit) {
    if (model_->has_named_controls()) {
        for (const StyleShare& style : styles) visit(states_[style.row], model_->styles[style.row].variation);
    } else {
        for (size_t s = 0; s < states_.size(); ++s) visit(states_[s], model_->styles[s].variation);
    }
}

void VariationState::restart(std::span<const StyleShare> styles, Random& random) {
    noise_ = {};
    values_ = {};
    idle_phase_ = 0;
    if (model_->control_count == 0) return;
    quarter_ = kQuarters - 1;
    std::fill(states_.begin(), states_.end(), Pair());
    each_running(styles, [&](Pair& pair, const VariationModel& chain) {
        pair.to = static_cast<std::uint8_t>(random.below(static_cast<int>(chain.quarters[0].size())));
    });
    enter_next_quarter(styles, random);
}

void VariationState::enter_next_quarter(std::span<const StyleShare> styles, Random& random) {
    quarter_ = (quarter_ + 1) % kQuarters;
    each_running(styles, [&](Pair& pair, const VariationModel& chain) {
        pair = {pair.to, static_cast<std::uint8_t>(draw(state_of(chain, quarter_, pair.to).next, random))};
    });
}

void VariationState::advance(std::span<const StyleShare> styles, float phase, float cadence, float amount, float dt,
                             Random& random) {
    if (model_->control_count == 0) return;
    idle_phase_ = cadence > 0 ? phase : idle_phase_ + VariationModel::kIdleCadence * dt;
    if (idle_phase_ >= 1) idle_phase_ -= 1;
    const float ahead = (idle_phase_ + cadence * kRoundingLag) * kQuarters;
    // Rounding can put it a little behind, which must not send it all the way round.
    const auto into_quarter = [&] {
        const float quarters = ahead - static_cast<float>(quarter_);
        return quarters - kQuarters * nearest((quarters - 1.5F) / kQuarters);
    };
    for (int i = 0; i < kQuarters && into_quarter() >= 1; ++i) enter_next_quarter(styles, random);
    const float share = std::max(into_quarter(), 0.0F);

    Variation wanted{};
    float log_tempo = 0;
    float spread = 0;
    float seconds = 0;
    for (const auto [s, weight] : styles) {
        if (weight == 0) continue;
        const VariationModel& chain = model_->styles[s].variation;
        const auto& from = state_of(chain, quarter_, states_[s].from);
        const auto& to = state_of(chain, quarter_ + 1, states_[s].to);
        for (int i = 0; i < kVariationUnits; ++i) wanted[i] += weight * mixed(from.mean[i], to.mean[i], share);
        log_tempo += weight * mixed(from.log_tempo, to.log_tempo, share);
        spread += weight * chain.spread;
        seconds += weight * chain.seconds;
    }
    const Variation noise = noise_.advance(seconds, dt, random);
    for (int i = 0; i < kVariationUnits; ++i)
        values_[i].follow(amount * (wanted[i] + spread * noise[i]), kRoundingLag, dt);
    values_.back().follow(amount * log_tempo, kRoundingLag, dt);
}

Variation VariationState::units() const {
    Variation units;
    for (int i = 0; i < kVariationUnits; ++i) units[i] = values_[i].value();
    return units;
}

}  // namespace saunter::core
