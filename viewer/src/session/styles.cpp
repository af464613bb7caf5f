#include "session/styles.hpp"

#include <fmt/core.h>

#include <numeric>

namespace saunter::viewer {
namespace {

float total(const Weights& weights) { return std::accumulate(weights.begin(), weights.end(), 0.0F); }

}  // namespace

Weights only_style(size_t style, size_t count) {
    Weights weights(count, 0.0F);
    weights.at(style) = 1;
    return weights;
}

int strongest_style(const Weights& weights) {
    return static_cast<int>(std::max_element(weights.begin(), weights.end()) - weights.begin());
}

std::optional<Weights> carry_weights(const Weights& weights, const StyleNames& from, const StyleNames& to) {
    Weights carried(to.size(), 0.0F);
    for (size_t style = 0; style < from.size(); ++style) {
        const auto found = std::find(to.begin(), to.end(), from[style]);
        if (found != to.end()) carried[found - to.begin()] = weights[style];
    }
    if (total(carried) <= 0) return std::nullopt;
    return carried;
}

Weights with_share(Weights weights, size_t style, float share) {
    if (weights.size() == 1) return {1};
    weights[style] = 0;
    const float others = total(weights);
    for (float& weight : weights) {
        weight = (1 - share) * (others > 1e-6F ? weight / others : 1 / static_cast<float>(weights.size() - 1));
    }
    weights[style] = share;
    return weights;
}

std::string describe_blend(const Weights& weights, const StyleNames& names) {
    constexpr int kMostNamed = 3;
    Weights left = weights;
    std::string text;
    for (int named = 0; named <= kMostNamed; ++named) {
        const int style = strongest_style(left);
        if (named > 0 && left[style] < 0.005F) break;
        if (named > 0) text += ", ";
        text += named == kMostNamed ? "..." : fmt::format("{} {:.0f}%", names[style], 100 * left[style]);
        left[style] = 0;
    }
    return text;
}

Vec3 style_colour(size_t style) {
    constexpr float kGoldenAngle = 2.39996F;
    const float hue = 0.55F + kGoldenAngle * static_cast<float>(style);
    return Vec3(0.70F, 0.68F, 0.70F) +
           Vec3(0.30F, 0.19F, 0.30F) * glm::cos(Vec3(hue, hue - 2 * kPi / 3, hue + 2 * kPi / 3));
}

Vec3 blend_colour(const Weights& weights) {
    Vec3 colour{0};
    for (size_t style = 0; style < weights.size(); ++style) colour += weights[style] * style_colour(style);
    return colour;
}

Vec2 pad_corner(size_t corner, size_t corners) {
    const float angle = 2 * kPi * static_cast<float>(corner) / static_cast<float>(corners);
    return {std::sin(angle), -std::cos(angle)};
}

Weights pad_weights(Vec2 point, size_t corners) {
    if (corners == 1) return {1};
    if (corners == 2) {
        const float second = std::clamp((point.y + 1) / 2, 0.0F, 1.0F);
        return {1 - second, second};
    }
    const float turns = std::atan2(point.x, -point.y) / (2 * kPi) + 1;
    const size_t first = static_cast<size_t>(turns * static_cast<float>(corners)) % corners;
    const size_t second = (first + 1) % corners;
    const Vec2 a = pad_corner(first, corners);
    const Vec2 b = pad_corner(second, corners);
    const auto cross = [](Vec2 u, Vec2 v) { return u.x * v.y - u.y * v.x; };
    Vec2 shares = glm::max(Vec2(cross(point, b), cross(a, point)) / cross(a, b), 0.0F);
    shares /= std::max(shares.x + shares.y, 1.0F);

    Weights weights(corners, std::max(1 - shares.x - shares.y, 0.0F) / static_cast<float>(corners));
    weights[first] += shares.x;
    weights[second] += shares.y;
    return weights;
}

std::optional<Fade> Tour::advance(float dt, size_t style_count, float fade_seconds) {
    constexpr float kHoldSeconds = 2.5F;
    wait_ -= dt;
    if (wait_ > 0 || style_count < 2) return std::nullopt;
    wait_ = fade_seconds + kHoldSeconds;

    const size_t next = (style_ + 1) % style_count;
    Weights weights = only_style(next, style_count);
    if (++stops_ % 3 == 0) {
        weights[next] = weights[style_ % style_count] = 0.5F;
    } else {
        style_ = next;
    }
    return Fade{fade_seconds, std::move(weights)};
}

}  // namespace saunter::viewer
