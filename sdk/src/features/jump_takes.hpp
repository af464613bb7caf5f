// Packs for games split a jump into a take-off, a fall and a landing, and leave its arc to the game's capsule.
#pragma once

#include <optional>

#include "import/clip_list.hpp"

namespace saunter::sdk {

struct JoinedJump {
    LabelledClip whole;
    std::vector<size_t> parts;  // the clips that it was made of
};

/// One whole jump, if there are takes of the fall and the landing. With the arc left out, a fall moves no more than an
/// idle does, so these takes alone are told by the words in their names: jump, fall, air and land.
std::optional<JoinedJump> join_jump_takes(std::span<const LabelledClip> clips);

}  // namespace saunter::sdk
