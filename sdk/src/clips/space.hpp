// From a file's own axes and unit to the runtime's: Y up, metres, with the rest pose facing +Z.
#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "clips/source_space.hpp"

namespace saunter::sdk {

/// The space that `takes` are in: at least one take of at least one frame, all on the same rig. For a character, give
/// its bind pose as the rest pose and as the only frame. `options` override; `declared` is kept unless the body
/// contradicts it, which `warn` then hears of. Throws InputError, naming `file`, for a faulty option.
SourceSpace detect_space(std::span<const Clip> takes, const std::optional<SourceSpace>& declared,
                         const ImportOptions& options, const std::filesystem::path& file, const Log& warn);

/// Converts the rest pose and every frame. Joints keep their own axes where the rig has rest rotations, and a rig
/// without any still has none afterwards.
void to_runtime_space(const SourceSpace& space, Clip& clip);
/// The inverse, for the frames of a rig with no rest rotations, such as a BVH file's.
void from_runtime_space(const SourceSpace& space, Clip& clip);

/// What to_runtime_space does to the rest pose's world, for a mesh bound to it: a normal becomes `rotation * normal`,
/// and a point `rotation * point * metres_per_unit`.
Quat rest_rotation_to_runtime(const SourceSpace& space);

}  // namespace saunter::sdk
