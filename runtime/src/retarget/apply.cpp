// The part of a retarget that runs for every pose of a lone character. The rest of this folder is compiled for size.
#include "host/inlining.hpp"
#include "retarget/plan.hpp"
#include "retarget/retargeter.hpp"

namespace saunter::core {

SAUNTER_SHARED std::span<Transform> RetargetPlan::move(std::span<Transform> scratch) const {
    return move<float>(scratch);
}

SAUNTER_FLATTEN void Retargeter::apply(std::span<const Transform> source_pose, std::span<Transform> target_pose,
                                       std::span<Transform> scratch) const {
    const MovingJoints& target = plan().target;
    std::copy_n(source_pose.begin(), plan().source_size - RotationTransfer::kSpareJoints, scratch.begin());
    const std::span<Transform> frames = plan().move(scratch);
    if (target.has_loose_parts()) target.place(Transform(), frames);
    std::copy(target.fixed_pose().begin(), target.fixed_pose().end(), target_pose.begin());
    target.to_local<float>(frames, [&]<class Part>(int joint, const Part& part) {
        if constexpr (std::is_same_v<Part, Quat>) {
            target_pose[joint].rotation = part;
        } else {
            target_pose[joint] = part;
        }
    });
}

}  // namespace saunter::core
