// Ways of choosing style weights.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "figure/space.hpp"
#include "session/commands.hpp"

namespace saunter::viewer {

using StyleNames = std::vector<std::string>;

Weights only_style(size_t style, size_t count);
int strongest_style(const Weights& weights);

/// The same blend on another model. Styles that it lacks are dropped, and nothing is returned if that is all of them.
std::optional<Weights> carry_weights(const Weights& weights, const StyleNames& from, const StyleNames& to);

/// Gives one style this share of a total of 1. The rest keep their proportions, or share equally if they had nothing.
Weights with_share(Weights weights, size_t style, float share);

/// Such as "drunk 70%, normal 30%".
std::string describe_blend(const Weights& weights, const StyleNames& names);

/// In sRGB. Neighbours differ clearly, for any number of styles.
Vec3 style_colour(size_t style);
Vec3 blend_colour(const Weights& weights);

/// The blend pad is a regular polygon in the unit circle, with a style at each corner and their equal mix in the
/// middle.
Vec2 pad_corner(size_t corner, size_t corners);
/// A weight for each corner. Inside the polygon, the corners' weighted mean is `point`.
Weights pad_weights(Vec2 point, size_t corners);

/// Visits each style in turn, and some half-and-half blends on the way.
class Tour {
public:
    explicit Tour(size_t first_style) : style_(first_style) {}
    std::optional<Fade> advance(float dt, size_t style_count, float fade_seconds);

private:
    size_t style_;
    int stops_ = 0;
    float wait_ = 0.75F;
};

}  // namespace saunter::viewer
