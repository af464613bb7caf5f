#pragma once

#include "retarget/retargeter.hpp"

namespace saunter::core {

/// The local pose of the source that counts as a target's rest pose: its stance, with the posture taken out of the
/// pelvis, spine, neck and head. Whatever is left in here is missing from every retargeted pose.
std::vector<Transform> neutral_pose(const RetargetSource& source);

}  // namespace saunter::core
