// Between the runtime's public API and the SDK's clips.
#pragma once

#include <saunter/saunter.hpp>
#include <string>

#include "clips/clip.hpp"

namespace saunter::sdk {

Skeleton skeleton_of(const Model& model);

/// `mapping` is the text of a mapping file, or empty.
Retarget retarget_to(const Model& model, const Skeleton& target, const std::string& mapping);

/// Appends the character's present pose, with its root motion folded into the parentless joints.
void record_frame(const Character& character, Clip& clip);

}  // namespace saunter::sdk
