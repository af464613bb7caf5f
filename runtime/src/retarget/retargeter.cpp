#include "retarget/retargeter.hpp"

#include "retarget/footing.hpp"
#include "retarget/joint_map.hpp"
#include "retarget/reattach.hpp"
#include "retarget/rotation_transfer.hpp"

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

}  // namespace

struct Retargeter::Plan {
    Skeleton source;
    Skeleton target;
    Reattached reattached;
    Skeleton standing;  // the reattached skeleton, with its rest pose stood at the origin
    RotationTransfer rotations;
    Footing footing;
    std::string mapping;
    std::string warnings;
};

Retargeter::Retargeter(const RetargetSource& source, Skeleton target, std::string_view mapping) {
    if (source.feet.size() != 2) {
        refuse_rig(0, "the model's skeleton has no legs, so it cannot drive a humanoid; use a model trained on one");
    }
    target = checked(std::move(target));
    Reattached reattached(target);
    const Slots overrides =
        renumbered(read_mapping(mapping, target), [&](int j) { return reattached.from_original(j); });
    const JointMap map = map_joints(reattached.skeleton(), overrides);
    std::string text = write_mapping(renumbered(map.slots, [&](int j) { return reattached.to_original(j); }), target);

    const Figure from = stand_source(source.skeleton, source.stance, source.feet);
    const Figure to = stand_target(reattached.skeleton(), map.body);
    plan_ = std::make_shared<const Plan>(Plan{from.skeleton, std::move(target), std::move(reattached), to.skeleton,
                                              RotationTransfer(from, to), Footing(from, to), std::move(text),
                                              map.warnings + arm_warnings(from.body, to.body)});
}

const Skeleton& Retargeter::target() const { return plan_->target; }
float Retargeter::scale() const { return plan_->footing.scale(); }
const std::string& Retargeter::mapping() const { return plan_->mapping; }
const std::string& Retargeter::warnings() const { return plan_->warnings; }

int Retargeter::scratch_size() const {
    const int target_poses = plan_->reattached.differs() ? 2 : 1;
    return plan_->source.size() + RotationTransfer::kSpareJoints + target_poses * plan_->target.size();
}

void Retargeter::apply(std::span<const Transform> source_pose, std::span<Transform> target_pose,
                       std::span<Transform> scratch) const {
    const Plan& plan = *plan_;
    const auto source_world = scratch.first(plan.source.size() + RotationTransfer::kSpareJoints);
    const auto world = scratch.subspan(source_world.size(), plan.target.size());
    const auto local =
        plan.reattached.differs() ? scratch.subspan(source_world.size() + world.size(), world.size()) : target_pose;

    plan.source.to_world(source_pose, source_world);
    std::copy(plan.standing.rest.begin(), plan.standing.rest.end(), local.begin());
    plan.rotations.apply(source_world, local, world);
    plan.footing.apply(plan.standing, source_world, local, world);
    if (plan.reattached.differs()) plan.reattached.to_original(plan.target, local, target_pose);
}

}  // namespace saunter::core
