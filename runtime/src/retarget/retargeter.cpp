#include "retarget/retargeter.hpp"

#include "retarget/fingers.hpp"
#include "retarget/joint_map.hpp"
#include "retarget/neutral_pose.hpp"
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

/// The target, and what its mapping file says of it.
struct Request {
    const Skeleton& original;
    const Reattached& reattached;
    Slots overrides;  // by the reattached joints
    bool relaxes_fingers = true;
};

struct Solution {
    RetargetPlan plan;
    Slots slots;  // by the reattached joints
    std::string warnings;
};

RetargetPlan make_plan(const Skeleton& source, const Request& request, RotationTransfer rotations, Footing footing,
                       std::vector<Transform> standing) {
    const std::vector<int> turning = rotations.turning_joints();
    return {needed_joints(source, rotations.guiding_joints(), footing.placed_joints()),
            source.size() + RotationTransfer::kSpareJoints, std::move(rotations), std::move(footing),
            MovingJoints(request.original, request.reattached, std::move(standing), turning)};
}

/// Nothing if the target is another rig, or its mapping file asks for anything but each joint's namesake.
std::optional<Solution> solve_for_own_rig(const RetargetSource& source, const Request& request) {
    const Skeleton& target = request.reattached.skeleton();
    const std::optional<OwnRig> rig = match_own_rig(source, target);
    if (!rig) return std::nullopt;
    const Humanoid body =
        source.feet.empty() ? Humanoid{.pelvis = 0} : stand_source(source.skeleton, source.stance, source.feet).body;
    const Slots slots = renumbered(to_slots(body), [&](int j) { return j == kNoJoint ? j : rig->joints[j].target; });
    for (size_t i = 0; i < slots.size(); ++i) {
        if (request.overrides[i].line != 0 && request.overrides[i].joint != slots[i].joint) return std::nullopt;
    }
    const RotationTransfer rotations(*rig, target.size());
    return Solution{make_plan(source.skeleton, request, rotations, Footing(rig->scale), target.rest), slots};
}

Solution solve_for_humanoid(const RetargetSource& source, const Request& request) {
    if (source.feet.size() != 2) {
        refuse_rig(0,
                   "the model does not walk on two legs, so it drives only the rig that it was trained on; use that "
                   "rig, or a model trained on a humanoid");
    }
    const JointMap map = map_joints(request.reattached.skeleton(), request.overrides);
    const Figure from = stand_source(source.skeleton, neutral_pose(source), source.feet);
    const Figure to = stand_target(request.reattached.skeleton(), map.body);
    std::vector<Transform> standing = to.skeleton.rest;
    for (int side = 0; side < 2 && request.relaxes_fingers; ++side) {
        if (from.body.arms[side].found() && to.body.arms[side].found()) relax_fingers(to, side, standing);
    }
    const RotationTransfer rotations(from, to);
    const Footing footing(from, to, rotations.turning_joints());
    return {make_plan(source.skeleton, request, rotations, footing, std::move(standing)), map.slots,
            map.warnings + arm_warnings(from.body, to.body)};
}

}  // namespace

struct Retargeter::Data {
    RetargetPlan plan;
    Skeleton target;
    std::string mapping;
    std::string warnings;
};

Retargeter::Retargeter(const RetargetSource& source, Skeleton target, std::string_view mapping) {
    target = checked(std::move(target));
    const Slots given = read_mapping(mapping, target);
    const Reattached reattached(target, loose_limb_ends(target, given));
    const Request request{target, reattached, renumbered(given, [&](int j) { return reattached.from_original(j); }),
                          relaxes_fingers(mapping)};
    std::optional<Solution> own = solve_for_own_rig(source, request);
    Solution solution = own ? std::move(*own) : solve_for_humanoid(source, request);

    const Slots used = renumbered(solution.slots, [&](int j) { return reattached.to_original(j); });
    std::string text = write_mapping(used, target);
    if (!request.relaxes_fingers) text += "relax_fingers = false\n";
    data_ = std::make_shared<const Data>(
        Data{std::move(solution.plan), std::move(target), std::move(text), std::move(solution.warnings)});
}

const Skeleton& Retargeter::target() const { return data_->target; }
float Retargeter::scale() const { return data_->plan.footing.scale(); }
const std::string& Retargeter::mapping() const { return data_->mapping; }
const std::string& Retargeter::warnings() const { return data_->warnings; }
const RetargetPlan& Retargeter::plan() const { return data_->plan; }
int Retargeter::scratch_size() const { return plan().scratch_size(); }

}  // namespace saunter::core
