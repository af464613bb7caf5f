// A target that is the rig that the model was trained on. It takes the model's poses as they are.
#pragma once

#include <optional>

#include "retarget/retargeter.hpp"

namespace saunter::core {

struct OwnRig {
    struct Joint {
        int target = kNoJoint;    // kNoJoint for a tip that the target lacks
        Quat axes = kNoRotation;  // the target joint's, in the frame of the source's
    };

    std::vector<Joint> joints;  // for each of the source's
    float scale = 1;            // the target's size over the source's
};

/// Nothing unless the target has the source's joints, by name and parent, and its bones. It may have more joints,
/// another size, and either another rest pose or other bone axes.
std::optional<OwnRig> match_own_rig(const RetargetSource& source, const Skeleton& target);

}  // namespace saunter::core
