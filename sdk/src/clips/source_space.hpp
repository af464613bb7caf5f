#pragma once

#include <optional>
#include <string>

#include "clips/clip.hpp"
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

}  // namespace saunter::sdk
