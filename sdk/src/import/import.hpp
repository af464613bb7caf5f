// Any capture file, as clips in the runtime's space.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "clips/gaps.hpp"
#include "clips/source_space.hpp"
#include "io/error.hpp"

namespace saunter::sdk {

struct Capture {
    std::string format;
    SourceSpace space;
    std::vector<Clip> takes;  // at least one, of at least one frame; every frame, at the file's rate
    std::vector<Gaps> gaps;   // for each take, if they are allowed
    std::string credit;       // the copyright notice, where the format has one
};

/// For messages.
inline constexpr const char* kCaptureExtensions = ".bvh, .amc, .gltf, .glb, .vrma, .fbx or .dae";

// These three go by the extension.
bool is_capture_file(const std::filesystem::path& path);
/// Whether it may also hold a character.
bool is_scene_file(const std::filesystem::path& path);
/// Such as "BVH"; empty for an unknown one.
std::string format_name(const std::filesystem::path& path);

/// A sound file, such as a character, in which nothing is animated.
class NoAnimationError : public InputError {
public:
    using InputError::InputError;
};

/// The index of the take with this name, or this number from 1. Throws InputError, which names `file` and `line`.
size_t find_take(const std::vector<Clip>& takes, const std::string& wanted, const std::filesystem::path& file,
                 long line);

/// An ASF file, or a BVH file of no frames, gives its rest pose as one frame. Throws InputError.
Capture import_capture(const std::filesystem::path& path, const ImportOptions& options, const Log& warn);

}  // namespace saunter::sdk
