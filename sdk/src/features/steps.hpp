// What a take's contacts show: its steps, in any direction or on the spot, and its jumps.
#pragma once

#include "features/course.hpp"

namespace saunter::sdk {

/// The take's own, unless it is a keyed loop whose feet never keep still. They are then found by its sweep and height.
Contacts firm_contacts(const Corpus& corpus, const Take& take);

/// For each frame, the cosine and sine of the gait's phase, which shrink to 0 where it stands. The right foot is in
/// mid-swing at a quarter of the cycle, and the left at three quarters.
std::vector<glm::vec2> find_strides(const Corpus& corpus, const Clip& clip, const Contacts& contacts);

/// In cycles, and rising through whole ones.
Signal unwrapped_phase(std::span<const glm::vec2> strides);

/// From take-off to landing. A run's flight is no jump.
std::vector<FrameRange> find_jumps(const Corpus& corpus, const Clip& clip, const Contacts& contacts);

}  // namespace saunter::sdk
