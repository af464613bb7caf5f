// The implicit model's index: sections 4.1 and 4.2 of Sidenbladh, Black and Sigal (2002).
#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/random.hpp"

namespace saunter::core {

/// Sorts points by the signs of their coordinates, one coordinate to a level, and draws points near to a probe.
class SignTree {
public:
    /// How a point is chosen among those with the same signs.
    enum class Choice { kByDistance, kUniform };

    struct Draw {
        int point = 0;
        int leaf_size = 0;
    };

    SignTree() = default;
    /// `points` holds at least one, each with a coordinate for each of the positive `deviations`.
    SignTree(std::span<const float> points, std::span<const float> deviations);

    /// The probe is blurred by Gaussian noise of `temperature` times each coordinate's variance.
    Draw draw(std::span<const float> probe, float temperature, Random& random,
              Choice choice = Choice::kByDistance) const;

    std::span<const float> point(int index) const { return sorted_point(places_[index]); }

private:
    /// Levels at which all of a node's points have one sign offer no choice, and get no node.
    struct Node {
        int level = 0;  // the depth, for a leaf
        int first = 0;  // in the sorted order
        int count = 0;
        std::array<int, 2> children{};  // negative, then not
    };

    int depth() const { return static_cast<int>(deviations_.size()); }
    std::span<const float> sorted_point(size_t place) const { return {&sorted_[place * depth()], deviations_.size()}; }
    int add_node(std::span<const float> points, int level, int first, int count);
    int choose_by_distance(const Node& leaf, std::span<const float> probe, float temperature, Random& random) const;

    std::vector<float> deviations_;
    std::vector<float> precisions_;
    std::vector<Node> nodes_;
    std::vector<int> order_;     // the point at each place
    std::vector<int> places_;    // the place of each point
    std::vector<float> sorted_;  // so that a leaf is read in one run
};

}  // namespace saunter::core
