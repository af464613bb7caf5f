// A character's saved state: docs/runtime.md has the format. Each part lists its fields once, in its transfer().
#pragma once

#include "character/animator.hpp"

namespace saunter::core {

size_t saved_size(const Animator& character);
/// `bytes` is saved_size() long.
void save_state(const Animator& character, std::span<char> bytes);

struct Refusal {
    saunter_status status;
    const char* reason;
};
/// A refused state leaves the character as it was.
std::optional<Refusal> restore_state(Animator& character, std::span<const char> bytes);

}  // namespace saunter::core
