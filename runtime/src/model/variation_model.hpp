// The model's slow stochastic hidden state: what sets one stride apart from the next.
#pragma once

#include <array>
#include <vector>

namespace saunter::core {

inline constexpr int kVariationUnits = 8;
using Variation = std::array<float, kVariationUnits>;

/// A style's hidden Markov chain. It takes a state each quarter of the gait cycle, and the variation units follow the
/// states' means, with slow Gaussian noise on top. Noise alone would hover near the average stride, in which a drunk
/// never lurches.
struct VariationModel {
    static constexpr int kQuarters = 4;
    static constexpr int kMaxStates = 64;     // in a quarter
    static constexpr float kIdleCadence = 1;  // the chain's cycles a second, where there is no gait

    struct State {
        Variation mean{};
        float log_tempo = 0;
        std::vector<float> next;  // the chance of each state of the next quarter
    };

    float spread = 0;                                    // the noise's deviation
    float seconds = 0.25F;                               // and its lag
    std::array<std::vector<State>, kQuarters> quarters;  // all empty in a model without controls
};

}  // namespace saunter::core
