#include "model/network.hpp"

#include "pose/real.hpp"

namespace saunter::core {

void push_frame(std::span<float> history, std::span<const float> frame) {
    const auto newest = std::copy(history.begin() + frame.size(), history.end(), history.begin());
    std::transform(frame.begin(), frame.end(), newest, [](float value) {
        return choose(std::isnan(value), 0, limited(value, -kFeatureLimit, kFeatureLimit));
    });
}

}  // namespace saunter::core
