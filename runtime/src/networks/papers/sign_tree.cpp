#include "networks/papers/sign_tree.hpp"

#include <numeric>

#include "pose/real.hpp"

namespace saunter::core {

SignTree::SignTree(std::span<const float> points, std::span<const float> deviations)
    : deviations_(deviations.begin(), deviations.end()),
      order_(points.size() / deviations.size()),
      places_(order_.size()) {
    for (const float deviation : deviations) precisions_.push_back(1 / (deviation * deviation));
    std::iota(order_.begin(), order_.end(), 0);
    add_node(points, 0, 0, static_cast<int>(order_.size()));
    sorted_.reserve(points.size());
    for (size_t place = 0; place < order_.size(); ++place) {
        const auto coordinates = points.subspan(order_[place] * deviations.size(), deviations.size());
        sorted_.insert(sorted_.end(), coordinates.begin(), coordinates.end());
        places_[order_[place]] = static_cast<int>(place);
    }
}

int SignTree::add_node(std::span<const float> points, int level, int first, int count) {
    const auto begin = order_.begin() + first;
    int negatives = 0;
    for (; level < depth(); ++level) {
        const auto is_negative = [&](size_t index) { return points[index * depth() + level] < 0; };
        // Stable, so that a seed draws the same points with every standard library.
        negatives = static_cast<int>(std::count_if(begin, begin + count, is_negative));
        if (negatives == 0 || negatives == count) continue;
        std::stable_partition(begin, begin + count, is_negative);
        break;
    }
    const int index = static_cast<int>(nodes_.size());
    nodes_.push_back({level, first, count});
    if (level < depth()) {
        const std::array children{add_node(points, level + 1, first, negatives),
                                  add_node(points, level + 1, first + negatives, count - negatives)};
        nodes_[index].children = children;
    }
    return index;
}

int SignTree::choose_by_distance(const Node& leaf, std::span<const float> probe, float temperature,
                                 Random& random) const {
    // One pass: each point takes over with its share of the weight so far, which is kept relative to the nearest's.
    const float sharpness = 0.5F / std::max(temperature, 1e-6F);
    float least = HUGE_VALF;
    float total = 0;
    int chosen = leaf.first;
    for (int place = leaf.first; place < leaf.first + leaf.count; ++place) {
        const auto coordinates = sorted_point(place);
        float distance = 0;
        for (int level = 0; level < depth(); ++level)
            distance += (coordinates[level] - probe[level]) * (coordinates[level] - probe[level]) * precisions_[level];
        if (distance < least) total *= exponential(sharpness * (distance - least)), least = distance;
        const float weight = exponential(sharpness * (least - distance));
        total += weight;
        if (random.uniform() * total <= weight) chosen = place;
    }
    return chosen;
}

SignTree::Draw SignTree::draw(std::span<const float> probe, float temperature, Random& random, Choice choice) const {
    const float blur = std::sqrt(temperature);
    const Node* node = nodes_.data();
    while (node->level < depth()) {
        // Equation 7 is the chance that the blurred coordinate is not negative.
        const float blurred = probe[node->level] + blur * deviations_[node->level] * random.normal();
        node = &nodes_[node->children[blurred < 0 ? 0 : 1]];
    }
    const int place = choice == Choice::kUniform || node->count == 1
                          ? node->first + random.below(node->count)
                          : choose_by_distance(*node, probe, temperature, random);
    return {order_[place], node->count};
}

}  // namespace saunter::core
