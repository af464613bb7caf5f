#include "model/network.hpp"

#include "pose/real.hpp"

namespace saunter::core {

void push_frame(std::span<float> history, std::span<const float> frame) {
    const auto newest = std::copy(history.begin() + frame.size(), history.end(), history.begin());
    std::transform(frame.begin(), frame.end(), newest, [](float value) {
        return choose(std::isnan(value), 0, limited(value, -kFeatureLimit, kFeatureLimit));
    });
}

void apply_clamps(std::span<float> frame, std::span<const float> clamps) {
    // A joint that hardly moved in training would otherwise swamp the rest when it does.
    constexpr float kClampLimit = 5;
    for (size_t i = 0; i < clamps.size(); ++i)
        frame[i] = std::isnan(clamps[i]) ? frame[i] : limited(clamps[i], -kClampLimit, kClampLimit);
}

}  // namespace saunter::core
