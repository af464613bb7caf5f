#pragma once

#include "clips/gaps.hpp"
#include "clips/source_space.hpp"

namespace saunter::sdk {

/// The BVH file's own text, with new numbers only where they were NaN or `asked` marks them. They are taken from
/// `filled`, which is the file's clip in the runtime's space. Throws InputError.
std::string patch_bvh(const std::filesystem::path& file, const SourceSpace& space, Clip filled, const Gaps& asked);

}  // namespace saunter::sdk
