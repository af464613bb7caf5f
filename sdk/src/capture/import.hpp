// Any capture file, as clips in the runtime's space.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "capture/gaps.hpp"
#include "io/error.hpp"

namespace saunter::sdk {

/// What the user says of a file, as typed. Whatever is left empty or 0 is detected.
struct ImportOptions {
    std::string up;            // x, y, z, -x, -y or -z
    std::string facing;        // the same: the way that the rest pose faces
    std::string unit;          // m, cm, mm, in, ft, or metres per unit as a number
    std::string take;          // a name, or a number from 1
    double fps = 0;            // replaces the file's rate; an AMC has none, and is taken as 120
    bool allows_gaps = false;  // a NaN in a BVH or AMC file is bridged, and not refused
};

/// The space that a file was found to be in.
struct SourceSpace {
    Vec3 up = core::kUp;
    Vec3 facing = core::kForward;
    double metres_per_unit = 1;
    std::optional<Vec3> rest_up;  // where the rest pose stands along another axis than the motion does
};

/// Such as "Z up, facing -Y, centimetres".
std::string describe(const SourceSpace& space);

struct Capture {
    std::string format;
    SourceSpace space;
    std::vector<Clip> takes;  // at least one, of at least one frame; every frame, at the file's rate
    std::vector<Gaps> gaps;   // for each take, if they are allowed
};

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
