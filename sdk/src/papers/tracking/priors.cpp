#include "papers/tracking/priors.hpp"

namespace saunter::sdk {
namespace {

/// Each feature's root-mean-square change from one frame to the next.
Signal usual_changes(const core::Examples& examples) {
    std::vector<double> squares(examples.next_frame(0).size());
    for (int e = 0; e < examples.count(); ++e) {
        const auto last = examples.window(e).last(squares.size());
        const auto next = examples.next_frame(e);
        for (size_t i = 0; i < squares.size(); ++i) squares[i] += (next[i] - last[i]) * (next[i] - last[i]);
    }
    return tabulate(static_cast<int>(squares.size()),
                    [&](int i) { return static_cast<float>(std::sqrt(squares[i] / examples.count())); });
}

}  // namespace

ExamplePrior::ExamplePrior(const core::Examples& examples) : examples_(examples), changes_(usual_changes(examples)) {}

void ExamplePrior::draw(core::ConstRows histories, core::Rows frames, core::Random& random) const {
    core::Matrix probes(histories.rows, examples_.hidden_count());
    examples_.project(probes, histories);
    for (int row = 0; row < histories.rows; ++row) {
        const auto frame = frames[row];
        examples_.continue_as(examples_.tree().draw(probes[row], temperature, random).point, histories[row], carry,
                              frame);
        for (size_t i = 0; i < frame.size(); ++i) frame[i] += noise * changes_[i] * random.normal();
    }
}

ConstantVelocityPrior::ConstantVelocityPrior(const core::Examples& examples, const core::FeatureLayout& layout)
    : changes_(usual_changes(examples)), lows_(changes_.size(), HUGE_VALF), highs_(changes_.size(), -HUGE_VALF) {
    const Signal& frames = examples.set().frames;
    for (size_t at = 0; at < frames.size(); ++at) {
        const size_t i = at % changes_.size();
        lows_[i] = std::min(lows_[i], frames[at]);
        highs_[i] = std::max(highs_[i], frames[at]);
    }
    momentum_ =
        tabulate(layout.size(), [&](int i) { return layout.features[i].channel > core::kStepTurn ? 1.0F : 0.0F; });
}

void ConstantVelocityPrior::draw(core::ConstRows histories, core::Rows frames, core::Random& random) const {
    const size_t features = changes_.size();
    for (int row = 0; row < histories.rows; ++row) {
        const auto last = histories[row].last(features);
        const auto before = histories[row].last(std::min<size_t>(2 * features, histories.columns));
        for (size_t i = 0; i < features; ++i) {
            const float change = momentum_[i] * (last[i] - before[i]) + noise * changes_[i] * random.normal();
            frames[row][i] = std::clamp(last[i] + change, lows_[i], highs_[i]);
        }
    }
}

}  // namespace saunter::sdk
