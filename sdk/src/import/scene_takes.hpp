#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "import/import.hpp"

namespace saunter::sdk {

struct SceneTakes {
    std::vector<Clip> takes;              // in the file's own axes and unit; empty if nothing is animated
    std::optional<SourceSpace> declared;  // what the file or its format says, which may be wrong
    std::string credit;
};

/// The animations of a glTF, VRM, FBX or Collada file, with node scale baked in. Throws InputError.
SceneTakes read_scene_takes(const std::filesystem::path& path, const Log& warn);

}  // namespace saunter::sdk
