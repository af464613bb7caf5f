// Acclaim's pair of files: an ASF skeleton, and the AMC motions on it.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "clips/clip.hpp"
#include "formats/text/source_text.hpp"
#include "io/error.hpp"

namespace saunter::sdk {

inline constexpr double kAmcFps = 120;

/// One number on a bone's line in an AMC file.
struct Freedom {
    enum class Kind { kTranslation, kRotation, kLength };
    Kind kind;
    int axis;
};

struct AsfBone {
    Quat axes = core::kNoRotation;  // the frame in which its freedoms act
    std::vector<Freedom> freedoms;
};

/// A bone is a joint of the same name at the bone's start, and a last bone gets a tip named NAME_end.
struct Asf {
    Skeleton skeleton;
    std::vector<AsfBone> bones;  // one per joint
    double metres_per_unit = 0.0254;
    double radians_per_unit = kDegree;
};

/// Both take decoded text and keep the file's own axes and unit. `file` is only for messages. They throw InputError.
Asf parse_asf(std::string_view text, const std::filesystem::path& file);
/// With `allows_gaps`, a NaN, or a bone that a fully specified frame lacks, gives NaN.
Clip parse_amc(std::string_view text, const Asf& asf, const std::filesystem::path& file, const Log& warn,
               bool allows_gaps = false);

/// The ASF file beside an AMC file. Of several, it is the one whose name starts the AMC's (137.asf for 137_04.amc),
/// else the one that the first line of `amc_text` names. Throws InputError.
std::filesystem::path find_asf(const std::filesystem::path& amc, std::string_view amc_text);

}  // namespace saunter::sdk
