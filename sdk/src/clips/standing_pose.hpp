#pragma once

#include "clips/skinned_character.hpp"

namespace saunter::sdk {

/// Retargeting measures a character in its rest pose. If that is folded or seated, and the character's takes show it
/// standing, this gives it a standing rest pose and says so. The takes, at least one, are in the runtime's space.
void stand_up(SkinnedCharacter& character, std::span<const Clip> takes, const std::filesystem::path& path,
              const Log& warn);

}  // namespace saunter::sdk
