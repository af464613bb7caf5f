// The target's joints: what was found, overridden by what the mapping file says.
#pragma once

#include "retarget/mapping_file.hpp"
#include "retarget/reattach.hpp"
#include "rig/humanoid.hpp"

namespace saunter::core {

struct JointMap {
    Humanoid body;  // has a pelvis and at least one leg; a limb is whole or absent
    Slots slots;
    std::string warnings;  // a line for each limb left out
};

Slots to_slots(const Humanoid& body);

/// Each ankle or wrist that the file names, with its knee or elbow, where it hangs outside every limb, as an IK control
/// does.
std::vector<Reattached::Link> loose_limb_ends(const Skeleton& skeleton, const Slots& overrides);

/// Throws saunter::Error if the result is not a body.
JointMap map_joints(const Skeleton& skeleton, const Slots& overrides);

}  // namespace saunter::core
