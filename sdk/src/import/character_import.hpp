#pragma once

#include "clips/skinned_character.hpp"
#include "import/import.hpp"

namespace saunter::sdk {

/// From glTF, VRM, FBX or Collada; any other capture file gives its bare skeleton. Throws InputError.
SkinnedCharacter import_character(const std::filesystem::path& path, const ImportOptions& options, const Log& warn);

}  // namespace saunter::sdk
