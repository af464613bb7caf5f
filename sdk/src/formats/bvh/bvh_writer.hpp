#pragma once

#include <string>

#include "clips/clip.hpp"

namespace saunter::sdk {

/// The text of a BVH file: Y up, centimetres. Rest rotations, which BVH lacks, are folded into the offsets.
std::string to_bvh(const Clip& clip);

}  // namespace saunter::sdk
