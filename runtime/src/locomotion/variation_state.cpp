#include "locomotion/variation_state.hpp"

namespace saunter::core {
namespace {

constexpr int kQuarters = VariationModel::kQuarters;
constexpr float kRoundingLag = 0.08F;  // rounds the corner at each state

int draw(const std::vector<float>& chances, Random& random) {
    float left = random.uniform();
    int choice = 0;
    while (choice + 1 < static_cast<int>(chances.size()) && (left -= chances[choice]) >= 0) ++choice;
    return choice;
}

}  // namespace

void VariationState::restart(Random& random) {
    noise_ = {};
    values_ = {};
    idle_phase_ = 0;
    if (model_->control_count == 0) return;
    quarter_ = kQuarters - 1;
    for (size_t s = 0; s < states_.size(); ++s) {
        states_[s].to = random.below(static_cast<int>(model_->styles[s].variation.quarters[0].size()));
    }
    enter_next_quarter(random);
}

void VariationState::enter_next_quarter(Random& random) {
    quarter_ = (quarter_ + 1) % kQuarters;
    for (size_t s = 0; s < states_.size(); ++s) {
        const int from = states_[s].to;
        states_[s] = {from, draw(model_->styles[s].variation.quarters[quarter_][from].next, random)};
    }
}

void VariationState::advance(std::span<const float> style_weights, float phase, float cadence, float amount, float dt,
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
    for (int i = 0; i < kQuarters && into_quarter() >= 1; ++i) enter_next_quarter(random);
    const float share = std::max(into_quarter(), 0.0F);

    Variation wanted{};
    float log_tempo = 0;
    float spread = 0;
    float seconds = 0;
    for (size_t s = 0; s < states_.size(); ++s) {
        const float weight = style_weights[s];
        if (weight == 0) continue;
        const VariationModel& chain = model_->styles[s].variation;
        const auto& from = chain.quarters[quarter_][states_[s].from];
        const auto& to = chain.quarters[(quarter_ + 1) % kQuarters][states_[s].to];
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
