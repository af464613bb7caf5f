// The work that is left for each pose once a retarget is made, for a float or for a character in each lane.
#pragma once

#include "retarget/footing.hpp"
#include "retarget/moving_joints.hpp"
#include "retarget/rotation_transfer.hpp"

namespace saunter::core {

struct RetargetPlan {
    struct SourceJoint {
        int joint = kNoJoint;
        int parent = kNoJoint;
        bool has_position = false;  // if not, only its rotation matters
    };

    std::vector<SourceJoint> needed;  // parents first
    int source_size = 0;              // with the spare joints
    RotationTransfer rotations;
    Footing footing;
    MovingJoints target;

    int scratch_size() const { return source_size + target.frame_count(); }

    /// `scratch` starts with the source's local pose, of which only what is needed must be set. Returns the target's
    /// frames, as MovingJoints takes them.
    template <RealType Real>
    std::span<TransformOf<Real>> move(std::span<TransformOf<Real>> scratch) const {
        const auto source = scratch.first(source_size);
        for (const auto& [joint, parent, has_position] : needed) {
            if (parent == kNoJoint) continue;
            if (has_position) source[joint].translation = source[parent] * source[joint].translation;
            source[joint].rotation = source[parent].rotation * source[joint].rotation;
        }
        const auto frames = scratch.subspan(source_size, target.frame_count());
        frames[MovingJoints::kRootFrame] = {};
        rotations.apply<Real>(source, frames.subspan(MovingJoints::kPelvisFrame));
        footing.apply<Real>(source, frames.subspan(MovingJoints::kPelvisFrame));
        return frames;
    }
    /// The library's one copy for a float.
    std::span<Transform> move(std::span<Transform> scratch) const;
};

}  // namespace saunter::core
