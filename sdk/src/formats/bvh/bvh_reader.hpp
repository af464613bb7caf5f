#pragma once

#include <filesystem>
#include <string_view>

#include "clips/clip.hpp"
#include "io/error.hpp"

namespace saunter::sdk {

/// From decoded text, in the file's own axes and unit. `file` is only for messages. A file that says "Frames: 0"
/// gives a clip without poses. With `allows_gaps`, a NaN makes its joint's rotation or translation NaN. Throws
/// InputError.
Clip parse_bvh(std::string_view text, const std::filesystem::path& file, const Log& warn, bool allows_gaps = false);

struct BvhChannel {
    enum class Kind { kPosition, kRotation, kScale };
    int joint;
    Kind kind;
    int axis;
};

struct BvhWords {
    std::vector<BvhChannel> channels;
    std::vector<std::string_view> words;  // in the text: each frame's value for each channel
};
BvhWords split_bvh(std::string_view text, const std::filesystem::path& file);

}  // namespace saunter::sdk
