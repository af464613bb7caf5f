#pragma once

#include <optional>
#include <saunter/saunter.hpp>
#include <vector>

#include "clips/clip.hpp"
#include "io/error.hpp"

namespace saunter::sdk {

/// What a character is to do while it is recorded.
struct Script {
    std::vector<float> style_weights;
    double seconds = 10;
    double fps = 60;
    std::uint64_t seed = 1;
    float speed = SAUNTER_NATURAL_SPEED;
    float turn_rate = 0;  // radians a second
    float variation = 1;
    bool foot_lock = true;

    std::vector<float> later_weights;  // if not empty, it fades to these
    double fade_at = 0;
    float fade_seconds = 1;

    float hidden_noise = 0;
    std::vector<float> descriptors;  // none, or all the model's

    /// Of travel, in radians to the left of the facing; it needs a model with moves. By default, the style's own way.
    std::optional<float> direction;
};

/// The clip starts at the origin, facing +Z, already up to speed. `skeleton` is the retarget's, or the model's if
/// `retarget` is null. Warns if the command is beyond the style's range.
Clip perform(const Model& model, const Script& script, Skeleton skeleton, const Retarget* retarget, const Log& warn);

}  // namespace saunter::sdk
