#include "live/style_faders.hpp"

#include <algorithm>
#include <numeric>

namespace saunter::sdk {

std::vector<float> StyleFaders::move(size_t style, float weight) {
    faders_.at(style) = weight;
    float moved = 0;
    float unmoved = 0;
    for (size_t each = 0; each < faders_.size(); ++each) {
        moved += faders_[each].value_or(0);
        if (!faders_[each]) unmoved += before_[each];
    }
    const float left = std::max(1 - moved, 0.0F);
    std::vector<float> blend;
    for (size_t each = 0; each < faders_.size(); ++each)
        blend.push_back(faders_[each].value_or(unmoved > 0 ? left * (before_[each] / unmoved) : 0));

    const float total = std::accumulate(blend.begin(), blend.end(), 0.0F);
    if (total <= 0) return before_;
    for (float& share : blend) share /= total;
    return blend;
}

}  // namespace saunter::sdk
