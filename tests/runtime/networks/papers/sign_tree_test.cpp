#include "networks/papers/sign_tree.hpp"

#include <doctest/doctest.h>

#include <cmath>

namespace saunter::core {
namespace {

constexpr int kTreeDepth = 3;
constexpr std::array kTreeDeviations{2.0F, 1.0F, 0.5F};

/// The chance of drawing one point, from the paper's equations with no tree: at each level, its side's chance if any
/// point that has come so far lies on the other; then its share of its leaf.
double plain_chance(const std::vector<float>& points, size_t index, std::span<const float> probe, double temperature,
                    SignTree::Choice choice) {
    const auto at = [&](size_t point, int level) { return points[point * kTreeDepth + level]; };
    std::vector<size_t> rivals;
    for (size_t i = 0; i < points.size() / kTreeDepth; ++i) rivals.push_back(i);
    double chance = 1;
    for (int l = 0; l < kTreeDepth; ++l) {
        const double right = std::erfc(-probe[l] / (kTreeDeviations[l] * std::sqrt(2 * temperature))) / 2;
        if (std::erase_if(rivals, [&](size_t i) { return (at(i, l) < 0) != (at(index, l) < 0); }) > 0)
            chance *= at(index, l) < 0 ? 1 - right : right;
    }
    const auto weight = [&](size_t i) {
        double distance = 0;
        for (int l = 0; l < kTreeDepth; ++l) distance += std::pow((at(i, l) - probe[l]) / kTreeDeviations[l], 2);
        return choice == SignTree::Choice::kUniform ? 1 : std::exp(-distance / (2 * temperature));
    };
    double total = 0;
    for (const size_t i : rivals) total += weight(i);
    return chance * weight(index) / total;
}

}  // namespace

TEST_CASE("the sign tree draws each point as often as the paper's equations say") {
    constexpr int kDraws = 40000;
    Random random(5);
    std::vector<float> points(12 * kTreeDepth);
    for (size_t i = 0; i < points.size(); ++i) points[i] = kTreeDeviations[i % kTreeDepth] * random.normal();
    const SignTree tree(points, kTreeDeviations);
    const std::array probe{0.8F, -0.5F, 0.1F};
    for (const auto choice : {SignTree::Choice::kByDistance, SignTree::Choice::kUniform}) {
        for (const float temperature : {0.1F, 1.0F, 10.0F}) {
            std::array<double, 12> shares{};
            for (int i = 0; i < kDraws; ++i)
                shares[tree.draw(probe, temperature, random, choice).point] += 1.0 / kDraws;
            for (size_t i = 0; i < shares.size(); ++i)
                CHECK(std::abs(shares[i] - plain_chance(points, i, probe, temperature, choice)) < 0.015);
        }
    }
}

TEST_CASE("with no temperature, the sign tree finds the probe itself") {
    Random random(6);
    std::vector<float> points(200 * kTreeDepth);
    for (float& value : points) value = random.normal();
    const SignTree tree(points, kTreeDeviations);
    for (int i = 0; i < 200; ++i) {
        CHECK(tree.point(i)[1] == points[i * kTreeDepth + 1]);
        CHECK(tree.draw(tree.point(i), 0, random).point == i);
    }
}

}  // namespace saunter::core
