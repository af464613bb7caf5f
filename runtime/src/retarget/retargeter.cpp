#include "retarget/retargeter.hpp"

#include "retarget/run_once.hpp"

#include "retarget/fingers.hpp"
#include "retarget/joint_map.hpp"
#include "retarget/plan.hpp"

namespace saunter::core {
namespace {

constexpr float kFarthestJoint = 1e9F;

Skeleton checked(Skeleton skeleton) {
    if (skeleton.size() < 1 || skeleton.size() > kMaxJoints) {
        refuse_rig(0, "the skeleton has " + std::to_string(skeleton.size()) + " joints; it needs 1 to " +
                          std::to_string(kMaxJoints));
    }
    for (int j = 0; j < skeleton.size(); ++j) {
        if (skeleton.parents[j] < kNoJoint || skeleton.parents[j] >= j) {
            refuse_rig(0,
                       "joint " + describe_joint(skeleton, j) + " does not come after its parent; list parents first");
        }
        Transform& rest = skeleton.rest[j];
        const float norm = glm::length(rest.rotation);
        if (!(glm::length(rest.translation) < kFarthestJoint && norm > 1e-3F && norm < 1e3F)) {
            refuse_rig(0, "joint " + describe_joint(skeleton, j) +
                              " has no usable rest transform; give a finite translation and a unit quaternion");
        }
        rest.rotation /= norm;
    }
    return skeleton;
}

Slots renumbered(Slots slots, const auto& renumber) {
    for (Slot& slot : slots) slot.joint = renumber(slot.joint);
    return slots;
}

std::string arm_warnings(const Humanoid& source, const Humanoid& target) {
    std::string warnings;
    for (int side = 0; side < 2; ++side) {
        if (source.arms[side].found() || !target.arms[side].found()) continue;
        warnings += std::string("the ") + (side == 0 ? "left" : "right") +
                    " arm stays in its rest pose, because none was found on the model's skeleton\n";
    }
    return warnings;
}

/// Parents first. Joints past the end of the source are the spare ones.
std::vector<RetargetPlan::SourceJoint> needed_joints(const Skeleton& source, const std::vector<int>& guiding,
                                                     const std::vector<int>& placed) {
    std::vector<RetargetPlan::SourceJoint> needed(source.size());
    for (const bool has_position : {false, true}) {
        for (const int first : has_position ? placed : guiding) {
            for (int j = first; j >= 0 && j < source.size(); j = source.parents[j])
                needed[j] = {j, source.parents[j], has_position};
        }
    }
    std::erase_if(needed, [](const auto& each) { return each.joint == kNoJoint; });
    return needed;
}

RetargetPlan make_plan(const Figure& from, const Figure& to, const Skeleton& original, const Reattached& reattached,
                       bool relaxed) {
    std::vector<Transform> standing = to.skeleton.rest;
    for (int side = 0; side < 2; ++side) {
        if (relaxed && from.body.arms[side].found() && to.body.arms[side].found()) relax_fingers(to, side, standing);
    }
    RotationTransfer rotations(from, to);
    const std::vector<int> turning = rotations.turning_joints();
    Footing footing(from, to, turning);
    return {needed_joints(from.skeleton, rotations.guiding_joints(), footing.placed_joints()),
            from.skeleton.size() + RotationTransfer::kSpareJoints, std::move(rotations), std::move(footing),
            MovingJoints(original, reattached, std::move(standing), turning)};
}

}  // namespace

struct Retargeter::Data {
    RetargetPlan plan;
    Skeleton target;
    std::string mapping;
    std::string warnings;
};

SAUNTER_RUN_ONCE Retargeter::Retargeter(const RetargetSource& source, Skeleton target, std::string_view mapping) {
    if (source.feet.size() != 2) {
        refuse_rig(0, "the model's skeleton has no legs, so it cannot drive a humanoid; use a model trained on one");
    }
    target = checked(std::move(target));
    const Slots given = read_mapping(mapping, target);
    Reattached reattached(target, loose_limb_ends(target, given));
    const Slots overrides = renumbered(given, [&](int j) { return reattached.from_original(j); });
    const JointMap map = map_joints(reattached.skeleton(), overrides);
    std::string text = write_mapping(renumbered(map.slots, [&](int j) { return reattached.to_original(j); }), target);
    const bool relaxed = relaxes_fingers(mapping);
    if (!relaxed) text += "relax_fingers = false\n";

    const Figure from = stand_source(source.skeleton, source.stance, source.feet);
    const Figure to = stand_target(reattached.skeleton(), map.body);
    data_ = std::make_shared<const Data>(Data{make_plan(from, to, target, reattached, relaxed), std::move(target),
                                              std::move(text), map.warnings + arm_warnings(from.body, to.body)});
}

const Skeleton& Retargeter::target() const { return data_->target; }
float Retargeter::scale() const { return data_->plan.footing.scale(); }
const std::string& Retargeter::mapping() const { return data_->mapping; }
const std::string& Retargeter::warnings() const { return data_->warnings; }
const RetargetPlan& Retargeter::plan() const { return data_->plan; }
int Retargeter::scratch_size() const { return plan().scratch_size(); }

#ifdef __GNUC__
[[gnu::flatten]]
#endif
std::span<Transform>
RetargetPlan::move(std::span<Transform> scratch) const {
    return move<float>(scratch);
}

void Retargeter::apply(std::span<const Transform> source_pose, std::span<Transform> target_pose,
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
