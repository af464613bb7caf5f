// A character's saved state: docs/research/saved-state.md has the layout of each version. Each part lists its fields in
// its transfer(), in that order. A released field never moves: a new one goes in with archive.since(), under a new
// version.
#pragma once

#include "character/animator.hpp"

namespace saunter::core {

inline constexpr std::uint32_t kStateVersion = 3;

size_t saved_size(const Animator& character);
/// `bytes` is saved_size() long.
void save_state(const Animator& character, std::span<char> bytes);

struct RestoreError {
    saunter_status status;
    const char* reason;
};
/// A refused state leaves the character as it was.
std::optional<RestoreError> restore_state(Animator& character, std::span<const char> bytes);

}  // namespace saunter::core
