#pragma once

#include <filesystem>
#include <string_view>

#include "capture/clip.hpp"
#include "io/error.hpp"

namespace saunter::sdk {

/// From decoded text, in the file's own axes and unit. `file` is only for messages. A file that says "Frames: 0"
/// gives a clip without poses. Throws InputError.
Clip parse_bvh(std::string_view text, const std::filesystem::path& file, const Log& warn);

}  // namespace saunter::sdk
