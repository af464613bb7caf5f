// Between the runtime's public API and the SDK's clips.
#pragma once

#include <saunter/saunter.hpp>
#include <string>

#include "clips/clip.hpp"
#include "io/text.hpp"

namespace saunter::sdk {

Skeleton skeleton_of(const Model& model);

/// `mapping` is the text of a mapping file, or empty.
Retarget retarget_to(const Model& model, const Skeleton& target, const std::string& mapping);

/// For the skeleton of `character`, with a mapping file or an empty path. Warnings and errors name the file at fault.
Retarget retarget_to_character(const Model& model, const Skeleton& target, const std::filesystem::path& character,
                               const std::filesystem::path& mapping, const Log& warn);

/// Appends the character's present pose, with its root motion folded into the parentless joints.
void record_frame(const Character& character, Clip& clip);

}  // namespace saunter::sdk
