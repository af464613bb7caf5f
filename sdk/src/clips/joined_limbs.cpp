#include "clips/joined_limbs.hpp"

#include "retarget/reattach.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {

std::optional<Clip> with_limbs_joined(const Clip& clip) {
    const auto has_whole_legs = [](const Skeleton& skeleton) {
        const core::Humanoid body = core::find_humanoid(skeleton, skeleton.to_world(skeleton.rest));
        return body.legs_from_names && body.pelvis != core::kNoJoint;
    };
    const core::Reattached reattached(clip.skeleton);
    if (!reattached.differs() || has_whole_legs(clip.skeleton) || !has_whole_legs(reattached.skeleton())) return {};

    Clip joined{clip.name, reattached.skeleton(), clip.fps};
    joined.poses.reserve(clip.poses.size());
    for (int frame = 0; frame < clip.frame_count(); ++frame) {
        const std::vector<Transform> world = clip.skeleton.to_world(clip.pose(frame));
        for (int j = 0; j < joined.skeleton.size(); ++j) {
            const int joint = reattached.to_original(j);
            const int parent = reattached.to_original(joined.skeleton.parents[j]);
            const bool has_moved = parent != clip.skeleton.parents[joint];
            joined.poses.push_back(has_moved ? core::inverse(world[parent]) * world[joint] : clip.pose(frame)[joint]);
        }
    }
    return joined;
}

}  // namespace saunter::sdk
