#include "realtime/variation_chain.hpp"

#include <tuple>

namespace saunter::sdk {
namespace {

using core::kVariationUnits;
using core::Variation;
using State = core::VariationModel::State;

constexpr int kQuarters = core::VariationModel::kQuarters;
constexpr int kMostStates = 12;
constexpr float kStatesPerMoment = 0.9F;
constexpr float kLeastSpread = 0.1F;
constexpr float kSwitchChance = 0.05F;  // each quarter, of going on as another stride did

/// The units at the start of one quarter of one captured cycle.
struct QuarterSample {
    Variation units{};
    float log_tempo = 0;
    int next = -1;  // among the next quarter's moments
    int state = 0;
};
using QuarterSamples = std::array<std::vector<QuarterSample>, kQuarters>;

QuarterSamples collect_moments(const VariationFit& fit, const std::vector<ChainTrack>& tracks) {
    QuarterSamples moments;
    for (size_t track = 0; track < tracks.size(); ++track) {
        const Signal& phase = tracks[track].phase;
        const auto first = static_cast<int>(std::lround(phase.front() * kQuarters));
        const int last = std::max(static_cast<int>(std::lround(phase.back() * kQuarters)), first + kQuarters - 1);
        for (int tick = first; tick <= last; ++tick) {
            const int quarter = (tick % kQuarters + kQuarters) % kQuarters;
            const auto t = static_cast<int>(
                std::lower_bound(phase.begin(), phase.end() - 1, static_cast<float>(tick) / kQuarters) - phase.begin());
            const int next = tick < last ? static_cast<int>(moments[(quarter + 1) % kQuarters].size()) : -1;
            QuarterSample moment{{}, tracks[track].log_tempo[t], next};
            std::copy_n(fit.units[track][t].begin(), kVariationUnits, moment.units.begin());
            moments[quarter].push_back(moment);
        }
    }
    return moments;
}

class Metric {
public:
    explicit Metric(const Variation& strengths) : strengths_(strengths) {}

    /// Squared, in metres of movement.
    float operator()(const Variation& a, const Variation& b) const {
        float sum = 0;
        for (int i = 0; i < kVariationUnits; ++i) sum += std::pow((a[i] - b[i]) * strengths_[i], 2.0F);
        return sum;
    }

private:
    Variation strengths_;
};

void normalise(Signal& chances, float total) {
    const float sum = std::accumulate(chances.begin(), chances.end(), 0.0F);
    for (float& chance : chances) chance *= sum > 0 ? total / sum : 0;
}

/// Ward's method: merges whichever two clusters lose the least by it. Returns each state's share of the moments.
Signal cluster(std::vector<QuarterSample>& moments, const Metric& distance, std::vector<State>& states) {
    const int count = static_cast<int>(moments.size());
    const auto wanted = static_cast<size_t>(std::min<float>(kMostStates, std::ceil(kStatesPerMoment * count)));
    Signal sizes;
    const auto merge_cheapest = [&] {
        std::tuple<float, int, int> best{HUGE_VALF, 0, 1};
        for (int b = 1; b < static_cast<int>(states.size()); ++b) {
            for (int a = 0; a < b; ++a)
                best = std::min(best, {distance(states[a].mean, states[b].mean) / (1 / sizes[a] + 1 / sizes[b]), a, b});
        }
        const auto [cost, a, b] = best;
        const float share = sizes[b] / (sizes[a] += sizes[b]);
        for (int i = 0; i < kVariationUnits; ++i)
            states[a].mean[i] = glm::mix(states[a].mean[i], states[b].mean[i], share);
        states[a].log_tempo = glm::mix(states[a].log_tempo, states[b].log_tempo, share);
        states.erase(states.begin() + b);
        sizes.erase(sizes.begin() + b);
        for (QuarterSample& moment : moments)
            moment.state = moment.state == b ? a : moment.state - (moment.state > b ? 1 : 0);
    };
    // Merging as they come keeps the work in proportion to the captures' length.
    for (QuarterSample& moment : moments) {
        moment.state = static_cast<int>(states.size());
        states.push_back({moment.units, moment.log_tempo});
        sizes.push_back(1);
        if (states.size() > 2 * kMostStates) merge_cheapest();
    }
    while (states.size() > wanted) merge_cheapest();
    normalise(sizes, 1);
    return sizes;
}

/// A state mostly goes on as its own moments did, and otherwise to whichever state is near.
void link(std::vector<State>& states, const std::vector<QuarterSample>& moments, const std::vector<State>& next_states,
          const std::vector<QuarterSample>& next_moments, const Signal& shares, const Signal& next_shares,
          const Metric& distance) {
    const int next_count = static_cast<int>(next_states.size());
    for (int s = 0; s < static_cast<int>(states.size()); ++s) {
        Signal seen(next_count);
        for (const QuarterSample& moment : moments) {
            if (moment.state == s && moment.next >= 0) seen[next_moments[moment.next].state] += 1;
        }
        const Signal gaps = tabulate(next_count, [&](int n) { return distance(states[s].mean, next_states[n].mean); });
        const float near = quantile(gaps, 0.25F) + 1e-9F;
        Signal nearby = tabulate(next_count, [&](int n) { return std::exp(-std::min(gaps[n] / near, 6.0F)); });
        normalise(seen, 1 - kSwitchChance);
        normalise(nearby, kSwitchChance);
        states[s].next = tabulate(next_count, [&](int n) { return seen[n] + nearby[n]; });
        normalise(states[s].next, 1);
    }
    // Sinkhorn's balancing: in the long run each state comes up as often as it did in the captures.
    for (int pass = 0; pass < 20; ++pass) {
        for (int n = 0; n < next_count; ++n) {
            float arriving = 0;
            for (size_t s = 0; s < states.size(); ++s) arriving += shares[s] * states[s].next[n];
            for (State& state : states) state.next[n] *= next_shares[n] / arriving;
        }
        for (State& state : states) normalise(state.next, 1);
    }
}

}  // namespace

core::VariationModel fit_variation_chain(const VariationFit& fit, const std::vector<ChainTrack>& tracks) {
    const Metric distance(fit.strengths);
    QuarterSamples moments = collect_moments(fit, tracks);
    core::VariationModel chain{.seconds = fit.seconds};
    std::array<Signal, kQuarters> shares;
    for (int q = 0; q < kQuarters; ++q) shares[q] = cluster(moments[q], distance, chain.quarters[q]);

    Signal unexplained;
    for (int q = 0; q < kQuarters; ++q) {
        const int next = (q + 1) % kQuarters;
        link(chain.quarters[q], moments[q], chain.quarters[next], moments[next], shares[q], shares[next], distance);
        for (const QuarterSample& moment : moments[q])
            unexplained.push_back(distance(moment.units, chain.quarters[q][moment.state].mean));
    }
    Variation ones;
    ones.fill(1);
    chain.spread = std::max(kLeastSpread, std::sqrt(mean(unexplained) / (distance(ones, {}) + 1e-12F)));
    return chain;
}

}  // namespace saunter::sdk
