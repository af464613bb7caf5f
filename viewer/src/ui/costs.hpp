#pragma once

#include <algorithm>
#include <deque>
#include <vector>

namespace saunter::viewer {

/// The median of a cost over the last frames, which is steady enough to read.
class RecentCost {
public:
    float add(float cost) {
        constexpr size_t kFrames = 60;
        costs_.push_back(cost);
        if (costs_.size() > kFrames) costs_.pop_front();
        std::vector<float> sorted(costs_.begin(), costs_.end());
        std::sort(sorted.begin(), sorted.end());
        return sorted[sorted.size() / 2];
    }

private:
    std::deque<float> costs_;
};

}  // namespace saunter::viewer
